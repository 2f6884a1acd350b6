revision-is-issued-once = a revision is issued once
