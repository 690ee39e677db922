-- Section 4.1: each metric is the mean over the combination's instances.
select combination, label,
       metrics(collect_list(min)).avg as min,
       metrics(collect_list(max)).avg as max,
       metrics(collect_list(avg)).avg as avg,
       metrics(collect_list(std)).avg as std,
       avg(seconds) as seconds,
       count(*) as instances,
       sum(runs) as runs,
       metrics(collect_list(gap_to_best)).avg as gap_to_best,
       metrics(collect_list(gap_to_bound)).avg as gap_to_bound
from instance_metrics
where combination is not null
group by combination, label
