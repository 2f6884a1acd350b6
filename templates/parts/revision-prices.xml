{# The unit prices that move, under the old terms and the new. The includer sets `chapter` and `month`. -#}
{% set prices = chapter.prices %}
{% if prices.lines %}
  <section title="{{ month }}の{% if priced_in %}価格で試算した{% endif %}調整単価{% if prices.is_subsidised %}（支援による割引の前）{% endif %}" whole="true">
    <table widths="{{ "16 5 5 5 9" if prices.has_past else "16 5" }}">
      <head>
        <th>区分</th>
        <th>見直し前</th>
        <th>見直し後</th>
        <th>差</th>
        {% if prices.has_past %}<th>過去の価格での最大の差</th>{% endif %}
      </head>
      {% for line in prices.lines %}
        {% set if_unknown = "－" if line.is_of_a_set else "" %}
        <tr>
          <th>{{ line.name }}</th>
          <td>{{ <price_or id={line.before} unit={line.unit} signed={false} if_unknown={if_unknown}/> }}</td>
          <td>{{ <price_or id={line.after} unit={line.unit} signed={false} if_unknown={if_unknown}/> }}</td>
          <td strong="true">{{ <price_or id={line.difference} unit="円" signed={true} if_unknown={if_unknown}/> }}</td>
          {% if prices.has_past %}
            <td>
              {% if line.largest %}<n id="{{ line.largest.id }}" signed="true" unit="円"/>（{{ line.largest.month }}）{% else %}－{% endif %}
            </td>
          {% endif %}
        </tr>
        {% for term in line.components %}
          <tr style="indented">
            <th>うち{{ term.name }}</th>
            {% for id in [term.before, term.after] %}
              <td>{% if id %}<n id="{{ id }}" unit="{{ term.unit }}"/>{% else %}なし{% endif %}</td>
            {% endfor %}
            <td/>
            {% if prices.has_past %}<td/>{% endif %}
          </tr>
        {% endfor %}
      {% endfor %}
    </table>
    <list style="notes">
      {% if prices.has_others or prices.unchanged %}
        <item>
          {% if prices.has_others %}表にない区分の単価は、この試算では変わりません。{% endif %}
          {{ <unchanged_prices prices={prices}/> }}
        </item>
      {% endif %}
    </list>
  </section>
{% elif prices.has_others %}
  <p>{{ month }}の価格では、見直しの前後で調整単価は変わりません。</p>
{% endif %}

{#- Without `if_unknown`, a price that the inputs lack stops the notice. #}
{%- component price_or(id, unit, signed, if_unknown) %}
  <n id="{{ id }}" unit="{{ unit }}" signed="{{ signed }}"{% if if_unknown %} or="{{ if_unknown }}"{% endif %}/>
{%- endcomponent price_or %}

{%- component unchanged_prices(prices) %}
  {% if prices.unchanged %}
    {% if prices.row %}「{{ prices.row }}」の{% endif %}
    {% for term in prices.unchanged %}
      {{ term.name }}（<n id="{{ term.after }}" unit="{{ term.unit }}"/>）{% if not loop.last %}と{% endif %}
    {% endfor %}
    は、前後で同じです。
  {% endif %}
{%- endcomponent unchanged_prices %}
