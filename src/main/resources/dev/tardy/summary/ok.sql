-- The finished runs. Tests pair them by block: the combination where there is one, else the instance.
select instance_id, instance, combination, label, seed, objective, lower_bound, evaluations, seconds, trace,
       if(combination is null, concat('instance ', instance), string(combination)) as block
from runs
where status = 'ok'
