{# An overview's table of prices: every class of every tariff, beside last month or with `months` across.
   The includer sets nothing. -#}

{# A column is printed only if some line has a figure for it. #}
{% set_global all_lines = [] %}
{% for tariff in tariffs %}
  {% set_global all_lines = [...all_lines, ...tariff.lines] %}
{% endfor %}
{% set discounted = [line for line in all_lines if line.subsidy and figures[line.subsidy] | default(value=1) != 0] %}
{% set untaxed = [line for line in all_lines if line.before_tax] %}
{% set compared = [line for line in all_lines if not months and ".previous" in line.earlier] %}
{% set past_months = [column for column in months if [line for line in all_lines if column.suffix in line.earlier]] %}

{% if plan and plan != name %}<p style="lead">{{ plan }}の単価です。</p>{% endif %}

{% if across %}
  {% include "parts/overview-across.xml" %}
{% else %}
  {% include "parts/overview-classes.xml" %}
{% endif %}

<list style="notes">
  {% if across %}
    <item>単位は円です。{% if discounted %}「割引前」とある行を除き、割引後の単価です。{% endif %}</item>
  {% elif months %}
    <item>各月の欄は{% if discounted %}割引後の{% endif %}適用単価（円）で、左端が{{ month }}です。</item>
    {% for statement in told.charges %}
      <item>
        {{ <for_whom scope={statement.scope}/> }}
        {{ month }}の{{ statement.fact.name }}は、1kWあたり月額<n id="{{ statement.fact.now }}" unit="円"/>です。
      </item>
    {% endfor %}
  {% endif %}
  {% set joining = [tariff.short_name for tariff in tariffs if tariff.joins] %}
  {% if joining %}<item>{{ joining | join(sep="、") }}は、今月分から掲載しています。</item>{% endif %}
</list>
