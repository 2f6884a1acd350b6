{# The pieces of a worked formula. A list of `tokens` is figures, and the signs and numbers between them. -#}
{% component words(tokens) %}{% for token in tokens %}{{ token.text }}{% endfor %}{% endcomponent words %}

{% component numbers(tokens) -%}
{% for token in tokens %}{% if not token.id %}{{ token.text }}{% else %}{% set bracket = token.negative and not loop.first -%}
{% if bracket %}（{% endif %}<n id="{{ token.id }}" or="－"/>{% if token.cut %}…{% endif %}{% if bracket %}）{% endif %}{% endif %}{% endfor %}
{%- endcomponent numbers %}

{% component rounded(kind, step) -%}
{% if kind == "ROUND" %}{{ step }}未満を四捨五入{% elif kind == "ROUNDUP" %}{{ step }}未満を切り上げ{% elif kind == "ROUNDDOWN" %}{{ step }}未満を切り捨て
{%- elif kind == "FLOOR" %}端数を、値が小さくなるほうへ{{ step }}単位に丸め{% else %}端数を、値が大きくなるほうへ{{ step }}単位に丸め{% endif %}
{%- endcomponent rounded %}

{% component spot_time(spot) -%}
{% if spot.other_time %}ほかの時間帯にあたらないすべての時間{% else -%}
{% if spot.weekdays %}{{ spot.weekdays | join(sep="・") }}曜日{% elif spot.days_off %}毎日{% endif %}{% if spot.days_off %}（{{ spot.days_off }}を除く）{% endif -%}
{% if spot.weekdays or spot.days_off %}の{% endif %}{{ spot.hours }}{% endif %}
{%- endcomponent spot_time %}

{# A line of the bill: the price of each row that adjusts it, times that row's kWh. -#}
{% component used(uses, line, known) -%}
{% set priced = [use for use in uses if use.row ~ "." ~ line in known] %}{% for use in priced %}{% set bracket = use.kwh and priced | length > 1 -%}
{% if not loop.first %} ＋{% endif %}{% if bracket %}（{% endif %}<n id="{{ use.row }}.{{ line }}" unit="円"/>{% if use.kwh %} × <n id="{{ use.kwh }}" unit="kWh"/>{% endif %}{% if bracket %}）{% endif %}{% endfor %}
{%- endcomponent used %}
