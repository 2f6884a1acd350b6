edition-was-deleted = an edition was published here and has been deleted
    .hint = restore it from git; to take it down, use `nencho withdraw`
file-was-altered = this was altered after it was published
    .hint = restore it from git; where both branches published it, take the whole folder from one of them
index-is-missing = the index of the archive is missing
    .hint = restore it from git, or make it anew with `nencho rebuild`
index-in-conflict = the index holds the conflict markers of a merge
    .hint = make it and the site anew with `nencho rebuild`
