with sizes as (
  select combination, if(combination is null, instance, null) as instance, max(jobs) as jobs, max(machines) as machines
  from instances
  group by 1, 2
)
select b.combination, b.instance, jobs, machines,
       map_from_entries(collect_list(struct(label, struct(min, max, avg, std, seconds)))) as by_label
from blocks as b
join sizes as s on b.combination <=> s.combination and b.instance <=> s.instance
group by 1, 2, 3, 4
order by 1 nulls last, jobs, machines, 2
