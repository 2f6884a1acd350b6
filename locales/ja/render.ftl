fault-page = {$page}ページ:
fault-published = 公表値 {$value}
fault-recomputed = 再計算値 {$value}
fault-difference = 差 {$value}
