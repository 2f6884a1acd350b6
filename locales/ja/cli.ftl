nothing-to-compare = {$notice}: {$month} と比べる {$against} のお知らせがありません: {$why}
        {""}
list-the-templates = `nencho template` で一覧できます。{$near}
error-line = エラー: {$problem}
warning-line = 警告: {$problem}
