{# Why the prices of several tariffs moved: a sentence for all the classes that moved alike, or else a table.
   The includer sets nothing. -#}
{% for statement in told.reasons %}
  <p>
    {% if not statement.scope %}{{ "どのエリアも" if plan else "どのご契約も" }}、{% endif %}
    {{ <reason statement={statement} with_amounts={false}/> }}
  </p>
{% endfor %}
{% include "parts/reason-table.xml" %}

{# The components below serve copied-out templates. #}

{# Whose price moved. The row is named where another row may have moved otherwise, unless `row_is_known`. #}
{% component mover_name(tariff, mover, row_is_known) %}
  {%- set is_unusual = tariff.rows | length > 1 and tariff.headline.id != "metered" %}
  {%- set names_row = not row_is_known and (mover.needs_row or is_unusual) %}
  {{- tariff.short_name }}
  {%- if names_row %}の「{{ <row_name row={tariff.headline} rows={tariff.rows}/> }}」{% endif %}
  {%- if mover.whose %}（{{ mover.whose }}）{% endif %}
{%- endcomponent mover_name %}

{# The shortest name that tells a row from the other `rows`. #}
{% component row_name(row, rows) %}
  {%- set short_title = row.title | replace(from=" 1kWhにつき", to="") %}
  {%- set namesakes = [other for other in rows if (other.title | replace(from=" 1kWhにつき", to="")) == short_title] %}
  {%- if namesakes | length > 1 %}
    {{- row.title }}{% if row.note %}（{{ row.note }}）{% endif %}
  {%- else %}
    {{- short_title }}
  {%- endif %}
{%- endcomponent row_name %}

{# The causes, each with its amount, or with the range of its amounts. #}
{% component shared_causes(causes) %}
  {%- for cause in causes %}
    {{- cause.name }}
    {%- if cause.same -%}
      （<n id="{{ cause.id }}" signed="true" unit="円"/>）
    {%- else -%}
      （<n id="{{ cause.range[0] }}" signed="true" unit="円"/>～<n id="{{ cause.range[1] }}" signed="true" unit="円"/>）
    {%- endif %}
    {%- if not loop.last %}{{ "と" if causes | length == 2 else "、" }}{% endif %}
  {%- endfor %}
{%- endcomponent shared_causes %}
