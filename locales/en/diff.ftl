revision-is-issued-once = a revision is issued once
sign-flip = sign flip
cap-reached = cap reached
cap-left = cap left
model-changed = model changed
subsidy-started = subsidy started
subsidy-ended = subsidy ended
