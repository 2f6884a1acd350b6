{# How a letter's terms are worked out, in brief. Each row's prices stand in the table before it.
   The includer sets nothing. -#}
{% set brief = true %}
{% set has_subsidy = "subsidy" in [term.id for term in terms] %}
{% set deemed_rows = [row for row in rows if has_subsidy and not row.per_kwh and row.id ~ ".deemed-kwh" in figures] %}
{% set tables_rows = rows | length > 3 %}

{% if schemes %}
  <section title="単価の算定">
    {% set fuels_across = true %}
    {% include "parts/averages.xml" %}
    {% for scheme in schemes %}
      {% include "parts/scheme.xml" %}
    {% endfor %}
  </section>
{% endif %}

{# What differs by row: in a table if there are many rows, and else in the notes. #}
{% if tables_rows and (schemes or deemed_rows) %}
  <table widths="5 2" split="true">
    <head>
      <th>区分</th>
      {% for scheme in schemes %}
        <th>{{ labels.figure["row." ~ scheme.id ~ "-unit"] }}</th>
      {% endfor %}
      {% if deemed_rows %}<th>みなし使用量</th>{% endif %}
    </head>
    {% for row in rows %}
      {% if row.opens_group %}<group>{{ row.group or "" }}</group>{% endif %}
      <tr>
        <th>{{ row.label }}{% if row.note %}<br/><small>{{ row.note }}</small>{% endif %}</th>
        {% for scheme in schemes %}
          <td><n id="{{ row.id }}.{{ scheme.id }}-unit" unit="{{ row.unit }}" none="－"/></td>
        {% endfor %}
        {% if deemed_rows %}<td><n id="{{ row.id }}.deemed-kwh" unit="kWh" none="－"/></td>{% endif %}
      </tr>
    {% endfor %}
  </table>
{% endif %}
<list style="notes">
  {% for row in ([] if tables_rows else rows) %}
    {% set unworked = [
      scheme.id for scheme in schemes if scheme.example.id != row.id and row.id ~ "." ~ scheme.id ~ "-unit" in figures
    ] %}
    {% set is_deemed = row.id in [deemed.id for deemed in deemed_rows] %}
    {% if unworked or is_deemed %}
      <item>
        「{{ row.title }}」の
        {% for id in unworked %}
          {{ labels.figure["row." ~ id ~ "-unit"] }}は<n id="{{ row.id }}.{{ id }}-unit" unit="円"/>
          {% if is_deemed or not loop.last %}、{% endif %}
        {% endfor %}
        {% if is_deemed %}割引の計算に使うみなし使用量は<n id="{{ row.id }}.deemed-kwh" unit="kWh"/>{% endif %}
        です。
      </item>
    {% endif %}
  {% endfor %}
  {% if tables_rows and deemed_rows %}<item>みなし使用量のある区分の割引単価は、それを掛けて求めます。</item>{% endif %}
</list>

{% include "parts/other-workings.xml" %}
