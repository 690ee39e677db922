select label, combination, avg, paper_avg, avg_ratio
from paper_comparison
join shown using (label)
where paper_avg is not null
order by label, combination
