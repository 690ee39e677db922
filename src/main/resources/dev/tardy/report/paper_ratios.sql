select label, count(avg_ratio), exp(avg(ln(min / paper_min))), exp(avg(ln(max / paper_max))), exp(avg(ln(avg_ratio))),
       avg(seconds), avg(paper_seconds)
from paper_comparison
join shown using (label)
group by label
order by label
