{# Why the headline prices of several tariffs moved: one sentence for all that moved alike.
   The includer sets nothing. #}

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

{% set row_title = tariffs[0].headline.title %}
{% set row_note = tariffs[0].headline.note %}
{% set one_row = not [
  tariff for tariff in tariffs if tariff.headline.title != row_title or tariff.headline.note != row_note
] %}

{% for reason in reasons %}
  {% set is_everyone = one_row and reasons | length == 1 and
    not [tariff for tariff in tariffs if tariff.causes is none or tariff.set_changes or tariff.headline_for] %}
  {% set parted = [tariffs[mover.tariff] for mover in reason.movers if mover.needs_row] %}
  <p>
    {% if one_row and parted %}
      「{{ <row_name row={parted[0].headline} rows={parted[0].rows}/> }}」について、
    {% endif %}
    {% if is_everyone %}
      {% if plan %}どのエリアも、{% else %}どのご契約も、{% endif %}
    {% else %}
      {% for mover in reason.movers %}
        {{ <mover_name tariff={tariffs[mover.tariff]} mover={mover} row_is_known={one_row}/> }}
        {% if loop.last %}は、{% else %}、{% endif %}
      {% endfor %}
    {% endif %}
    {% if not reason.causes %}
      前月と同じです。
    {% elif reason.direction == 0 %}
      {{ <shared_causes causes={reason.causes}/> }}が打ち消し合い、前月と同じです。
    {% else %}
      {{ <shared_causes causes={reason.causes}/> }}により、{% if reason.direction > 0 %}上がりました{% else %}下がりました{% endif %}。
    {% endif %}
  </p>

  {# Where one amount differs, it is the rest of each change. Several need a table. #}
  {% set differing = [at for at in range(end=reason.causes | length) if not reason.causes[at].same] %}
  {% if differing | length > 1 %}
    <table widths="* 18">
      <head>
        <th>内訳</th>
        {% for at in differing %}
          <th>{{ reason.causes[at].name }}</th>
        {% endfor %}
      </head>
      {% for mover in reason.movers %}
        <tr>
          <th>{{ <mover_name tariff={tariffs[mover.tariff]} mover={mover} row_is_known={one_row}/> }}</th>
          {% for at in differing %}
            <td><n id="{{ mover.causes[at].id }}" signed="true" unit="円"/></td>
          {% endfor %}
        </tr>
      {% endfor %}
    </table>
  {% endif %}
{% endfor %}

<list style="notes">
  {% if one_row and [tariff for tariff in tariffs if tariff.rows | length > 1] %}
    <item>いずれも「{{ row_title }}」の単価についての説明です。</item>
  {% elif not one_row and not [tariff for tariff in tariffs if not tariff.headline.per_kwh] %}
    <item>いずれも1kWhあたりの単価についての説明です。</item>
  {% endif %}
  {% for term in per_kw_terms %}
    <item>別途の{{ term.name }}（1kWにつき月額）の増減は、この説明に含みません。</item>
  {% endfor %}
</list>
