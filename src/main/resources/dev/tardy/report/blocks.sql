-- The metrics of the labels that are shown, for each combination and each instance that has none.
select combination, null as instance, label, min, max, avg, std, seconds
from combination_metrics
join shown using (label)
union all
select null, instance, label, min, max, avg, std, seconds
from instance_metrics
join shown using (label)
where combination is null
