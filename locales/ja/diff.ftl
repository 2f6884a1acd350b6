revision-is-issued-once = 見直しのお知らせは1回だけ発行します
