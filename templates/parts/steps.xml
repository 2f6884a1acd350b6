{# Components for the pieces of a worked formula. Templates call them by name, without including this file.
   A list of `tokens` is figures, and the signs and numbers between them.
   They print no line breaks, since a line break would swallow the space before a sign. #}

{# A formula in its names. #}
{% component words(tokens) %}
  {%- for token in tokens %}
    {%- if not token?.percent_sign %}{{ token.text }}{% endif %}
  {%- endfor %}
{%- endcomponent words %}

{# The same formula with this month's numbers. A negative one is put in brackets, unless it comes first. #}
{% component numbers(tokens) %}
  {%- for token in tokens %}
    {%- if token.id %}
      {%- set bracketed = token.negative and not loop.first %}
      {%- if bracketed %}（{% endif -%}
      <n id="{{ token.id }}" or="－"/>
      {%- if token.cut %}…{% endif %}
      {%- if bracketed %}）{% endif %}
    {%- else %}
      {{- token.text }}
    {%- endif %}
  {%- endfor %}
{%- endcomponent numbers %}

{# How a value is rounded to a multiple of `step`. `kind` is the function's name; the last case is CEILING. #}
{% component rounded(kind, step) %}
  {%- if kind == "ROUND" %}
    {{- step }}未満を四捨五入
  {%- elif kind == "ROUNDUP" %}
    {{- step }}未満を切り上げ
  {%- elif kind == "ROUNDDOWN" %}
    {{- step }}未満を切り捨て
  {%- elif kind == "FLOOR" -%}
    端数を、値が小さくなるほうへ{{ step }}単位に丸め
  {%- else -%}
    端数を、値が大きくなるほうへ{{ step }}単位に丸め
  {%- endif %}
{%- endcomponent rounded %}

{# The days and hours over which a mean of spot prices is taken. #}
{% component spot_time(spot) %}
  {%- if spot.other_time -%}
    ほかの時間帯にあたらないすべての時間
  {%- else %}
    {%- if spot.weekdays %}
      {{- spot.weekdays | join(sep="・") }}曜日
    {%- elif spot.days_off -%}
      毎日
    {%- endif %}
    {%- if spot.days_off %}（{{ spot.days_off }}を除く）{% endif %}
    {%- if spot.weekdays or spot.days_off %}の{% endif %}
    {{- spot.hours }}
  {%- endif %}
{%- endcomponent spot_time %}

{# A line of the bill: the price of each row that adjusts it, times that row's kWh.
   `line` is the term's id, and `known` is the notice's `figures`. #}
{% component used(uses, line, known) %}
  {%- set priced_uses = [use for use in uses if use.row ~ "." ~ line in known] %}
  {%- for use in priced_uses %}
    {%- set bracketed = use.kwh and priced_uses | length > 1 %}
    {%- if not loop.first %} ＋{% endif %}
    {%- if bracketed %}（{% endif -%}
    <n id="{{ use.row }}.{{ line }}" unit="円"/>
    {%- if use.kwh %} × <n id="{{ use.kwh }}" unit="kWh"/>{% endif %}
    {%- if bracketed %}）{% endif %}
  {%- endfor %}
{%- endcomponent used %}
