-- Levels in the order of their numbers; a time ends in s.
select study, factor, level, settings, mean_min, sn_ratio, best
from effects
order by study, factor, try_cast(trim(trailing 's' from level) as double), level
limit 2000
