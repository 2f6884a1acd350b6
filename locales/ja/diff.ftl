revision-is-issued-once = 見直しのお知らせは1回だけ発行します
sign-flip = 符号の反転
cap-reached = 上限に到達
cap-left = 上限から離脱
model-changed = モデルケースの変更
subsidy-started = 割引の開始
subsidy-ended = 割引の終了
