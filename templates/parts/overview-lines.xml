{# Components that label an overview's lines. Templates call them by name, without including this file. #}

{# What a line of prices is for. `line` is one of a tariff's `lines`. #}
{% component line_label(line) %}
  {%- if line.charge %}
    {%- if line.title != "1kWhにつき" or line.note %}{{ <charged_row line={line}/> }}の{% endif %}
    {{- line.charge }}（別途、1kWにつき月額）
  {%- else %}
    {{- line.title }}
    {%- if line.note %}（{{ line.note }}）{% endif %}
  {%- endif %}
  {%- if line.whose %}（{{ line.whose }}）{% endif %}
{%- endcomponent line_label %}

{# The same as a cell of its own, with the details in small print. #}
{% component line_heading(line) %}
  {%- if line.charge -%}
    {{ line.charge }} <small>（別途、1kWにつき月額）</small>
    {%- if line.whose %} <small>（{{ line.whose }}）</small>{% endif %}
    {%- if line.title != "1kWhにつき" or line.note %}<br/><small>{{ <charged_row line={line}/> }}</small>{% endif %}
  {%- else %}
    {{- line.title }}
    {%- if line.whose %} <small>（{{ line.whose }}）</small>{% endif %}
    {%- if line.note %}<br/><small>{{ line.note }}</small>{% endif %}
  {%- endif %}
{%- endcomponent line_heading %}

{# The row that a charge per kW goes with. Its own unit is left out, or it would be read as the charge's. #}
{% component charged_row(line) -%}
  {{ line.title | replace(from=" 1kWhにつき", to="") | replace(from="1kWhにつき", to="従量制") }}
  {%- if line.note %}（{{ line.note }}）{% endif %}
{%- endcomponent charged_row %}

{# A price of `line` in an earlier month, or its change since then. `suffix` ends the ids of that month. #}
{% component earlier_price(line, suffix, unit, change) %}
  {%- if suffix not in line.earlier -%}
    －
  {%- elif change -%}
    <n id="{{ line.price }}.change" signed="true" unit="{{ unit }}" or="－"/>
  {%- else -%}
    <n id="{{ line.price }}{{ suffix }}" unit="{{ unit }}"/>
  {%- endif %}
{%- endcomponent earlier_price %}

{# A figure that a line may lack. #}
{% component if_any(id, unit) %}
  {%- if id %}<n id="{{ id }}" unit="{{ unit }}"/>{% else %}－{% endif %}
{%- endcomponent if_any %}

{# An item for each way of adding tax. It names its tariffs unless they are all `count` of them. #}
{% component tax_rules(taxes, count) %}
  {% for rule in taxes %}
    <item>
      {% if rule.tariffs | length < count %}{{ rule.tariffs | join(sep="、") }}の{% endif %}
      税込の単価は、割引前の税抜の合計に<n id="{{ rule.factor }}"/>を掛け、
      {% if rule.rounding in ["ROUNDUP", "ROUNDDOWN"] %}符号を除いて{% endif %}
      {{ <rounded kind={rule.rounding} step="0.01円"/> }}{% if rule.rounding == "ROUND" %}し{% endif %}て求めます。
    </item>
  {% endfor %}
{% endcomponent tax_rules %}

{# How a second set adds tax, as an item of a list. #}
{% component set_tax(tax, whose) %}
  {# A count above one makes the sentence say whose rule it is. #}
  {{ <tax_rules taxes={[{...tax, "tariffs": [whose]}]} count={2}/> }}
{% endcomponent set_tax %}
