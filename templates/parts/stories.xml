{# Components that tell why a price or a bill moved. Templates call them by name, without including this file. #}

{# What a cause did. `form` says how the sentence goes on: `and`, `because` or `but`. #}
{% component verb(key, form) %}
  {%- set forms = {
    "rose": {"and": "上がり", "because": "上がった", "but": "上がりました"},
    "fell": {"and": "下がり", "because": "下がった", "but": "下がりました"},
    "started": {"and": "始まり", "because": "始まった", "but": "始まりました"},
    "grew": {"and": "拡大し", "because": "拡大した", "but": "拡大しました"},
    "shrank": {"and": "縮小し", "because": "縮小した", "but": "縮小しました"},
    "ended": {"and": "終了し", "because": "終了した", "but": "終了しました"},
    "changed": {"and": "変わり", "because": "変わった", "but": "変わりました"},
    "switched": {"and": "切り替わり", "because": "切り替わった", "but": "切り替わりました"},
    "happened": {"and": "あり", "because": "あった", "but": "ありました"},
  } %}
  {{- forms[key][form] }}
{%- endcomponent verb %}

{# One clause for each verb, such as 燃料価格と市場価格が上がり、国の支援が縮小した. #}
{% component clauses(causes, particle, last_form) %}
  {%- for key in [cause.verb for cause in causes] | unique %}
    {%- set subjects = [cause.subject for cause in causes if cause.verb == key] %}
    {{- subjects | join(sep="と" if subjects | length == 2 else "、") }}{{ particle }}
    {{- <verb key={key} form={last_form if loop.last else "and"}/> }}
    {%- if not loop.last %}、{% endif %}
  {%- endfor %}
{%- endcomponent clauses %}

{# The sentence on `what`, without its full stop: first what pulled the other way, then what decided it.
   `direction` is the sign of the change. #}
{% component story(causes, direction, what, mainly) %}
  {%- set along = [cause for cause in causes if cause.sign == direction and not cause.is_minor] %}
  {%- set against = [cause for cause in causes if cause.sign != direction and not cause.is_minor] %}
  {%- if not causes -%}
    {{ what }}は前月と同じです
  {%- elif direction == 0 -%}
    {{ [cause.name for cause in causes] | join(sep="と" if causes | length == 2 else "、") }}が打ち消し合い、{{ what }}は前月と同じです
  {%- else %}
    {#- A cause that goes no way of its own is named by what it did to the price. #}
    {%- set effect = "による減額分" if direction > 0 else "による増額分" %}
    {%- set against = [
      {"subject": cause.name ~ effect, "verb": "happened"} if cause.verb in ["happened", "changed", "switched"] else cause
      for cause in against
    ] %}
    {%- if against %}{{ <clauses causes={against} particle="は" last_form="but"/> }}が、{% endif %}
    {#- Before several causes, 主に would seem to speak of the first alone. #}
    {%- if mainly and along | length == 1 %}主に{% endif %}
    {{- <clauses causes={along} particle="が" last_form="because"/> }}
    {{- "ことなどから" if mainly and along | length > 1 else "ため" }}、
    {{- what }}は前月より{{ "上がりました" if direction > 0 else "下がりました" }}
  {%- endif %}
{%- endcomponent story %}

{# Each cause with its amount. #}
{% component amounts(causes) %}
  {%- for cause in causes %}
    {{- cause.name }} <n id="{{ cause.id }}" signed="true" unit="円"/>{% if not loop.last %}、{% endif %}
  {%- endfor %}
{%- endcomponent amounts %}

{# One of `told.reasons`, or `told.headline`. With `with_amounts`, it gives those of its first class where the others' differ. #}
{% component reason(statement, with_amounts) %}
  {% set fact = statement.fact %}
  {{ <for_whom scope={statement.scope}/> }}
  {% if fact.same_amounts %}
    {{ <moved causes={fact.amounts} direction={fact.direction}/> }}
  {% else %}
    {{ <story causes={fact.causes} direction={fact.direction} what="単価" mainly={fact.mainly}/> }}
    {% if with_amounts and fact.amounts %}
      <small>（「{{ <class_name class={fact.class} all_per_kwh={false}/> }}」の内訳：{{ <amounts causes={fact.amounts}/> }}）</small>
    {% endif %}。
  {% endif %}
{% endcomponent reason %}

{# Why a model bill moved. #}
{% component bill_reason(bill) %}
  {% set causes = bill.movement.causes %}
  {{ <story causes={causes} direction={bill.movement.direction} what="モデルケースの電気料金" mainly={false}/> }}
  {% if causes %}<small>（{{ <amounts causes={causes}/> }}）</small>{% endif %}。
{% endcomponent bill_reason %}
