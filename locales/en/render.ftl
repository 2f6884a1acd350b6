fault-page = page {$page}:
fault-published = published {$value}
fault-recomputed = recomputed {$value}
fault-difference = difference {$value}
