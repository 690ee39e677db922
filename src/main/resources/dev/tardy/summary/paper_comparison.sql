select combination, label, ours.min, ours.max, ours.avg, ours.std, ours.seconds,
       paper.min as paper_min, paper.max as paper_max, paper.avg as paper_avg, paper.std as paper_std,
       paper.seconds as paper_seconds, ours.avg / paper.avg as avg_ratio
from combination_metrics as ours
join paper using (combination, label)
