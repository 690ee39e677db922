-- The best checked run of the named instance, or else of the one nearest to 100 jobs.
select instance, run_id
from (select instance, run_id, objective, label, seed from runs where status = 'ok')
join (select instance, jobs from instances where instance = :named or (:named = '' and jobs <= 5000)) using (instance)
order by abs(jobs - 100), instance, objective, label, seed
limit 1
