edition-was-deleted = ここに公表した版が削除されています
    .hint = gitから戻してください。取り下げるには `nencho withdraw` を使います。
file-was-altered = 公表後に書き換えられています
    .hint = gitから戻してください。両方のブランチで公表していた場合は、フォルダーごとどちらか一方のものにします。
index-is-missing = 公表物の索引がありません
    .hint = gitから戻すか、`nencho rebuild` で作り直してください。
index-in-conflict = 索引に、マージの競合の印が残っています
    .hint = `nencho rebuild` で索引とサイトを作り直してください。
