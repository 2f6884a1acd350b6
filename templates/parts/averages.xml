{# The import prices, and the weights, average and base price of the fuel and island terms. It ends with any
   correction to the statistics. The includer includes it only where there are `schemes`, and may set:
     fuels_across  for a letter's shorter table #}

{% if fuels_across is defined %}
  {% include "parts/letter-averages.xml" %}
{% else %}
  {# A published average has no import prices. A term that shares the first one's window shares its prices too. #}
  {% set weighted_schemes = [scheme for scheme in schemes if not scheme.published] %}
  {% set ids_with_price_column = [
    scheme.id for scheme in weighted_schemes if scheme.id == weighted_schemes[0].id or scheme.prices != "price"
  ] %}
  {% set all_weighted = weighted_schemes | length == schemes | length %}
  {% set one_window_decides = all_weighted and ids_with_price_column | length == 1 and not market and not workings %}

  {% for scheme in schemes %}
    {% if scheme.id in ids_with_price_column %}
      <p style="lead">
        {% if scheme.main_label %}「{{ scheme.main_label }}」の場合、{% endif %}
        {% if one_window_decides %}
          {{ month }}の単価は、
        {% elif scheme.id == "island" %}
          離島平均燃料価格は、
        {% else %}
          {{ month }}の平均燃料価格は、
        {% endif %}
        {{ scheme.window }}の貿易統計の実績をもとに算定しています。
      </p>
    {% endif %}
  {% endfor %}

  <table widths="16 10">
    <head>
      <th>区分</th>
      {% for scheme in schemes %}
        {% if scheme.id in ids_with_price_column %}<th>貿易統計価格</th>{% endif %}
        <th>{% if scheme.id == "island" %}離島ユニバーサル<br/>サービス調整{% else %}燃料費調整{% endif %}</th>
      {% endfor %}
    </head>
    {% for fuel in ["crude", "lng", "coal"] %}
      {% if "fuel.weight." ~ fuel in figures or "island.weight." ~ fuel in figures %}
        {% set unit = "円/kl" if fuel == "crude" else "円/t" %}
        <tr>
          <th>{{ labels.figure["price." ~ fuel] }}</th>
          {% for scheme in schemes %}
            {% if scheme.id in ids_with_price_column %}
              <td><n id="{{ scheme.prices }}.{{ fuel }}" unit="{{ unit }}" none="－"/></td>
            {% endif %}
            {% set weight_id = scheme.id ~ ".weight." ~ fuel %}
            {% if weight_id in figures %}
              <td><small>換算係数 </small><n id="{{ weight_id }}"/></td>
            {% else %}
              <td>－</td>
            {% endif %}
          {% endfor %}
        </tr>
      {% endif %}
    {% endfor %}
    <tr style="total">
      <th>平均燃料価格（原油換算）</th>
      {% for scheme in schemes %}
        {% if scheme.id in ids_with_price_column %}<td/>{% endif %}
        <td><n id="average.{{ scheme.id }}" unit="円/kl"/></td>
      {% endfor %}
    </tr>
    <tr>
      <th>基準燃料価格（原油換算）</th>
      {% for scheme in schemes %}
        {% if scheme.id in ids_with_price_column %}<td/>{% endif %}
        <td><n id="{{ scheme.id }}.base" unit="円/kl"/></td>
      {% endfor %}
    </tr>
    {% if [scheme for scheme in schemes if scheme.above_cap] %}
      <tr>
        <th>調整上限燃料価格</th>
        {% for scheme in schemes %}
          {% if scheme.id in ids_with_price_column %}<td/>{% endif %}
          <td>{% if scheme.capped %}<n id="{{ scheme.id }}.cap" unit="円/kl"/>{% else %}－{% endif %}</td>
        {% endfor %}
      </tr>
    {% endif %}
  </table>

  {% if weighted_schemes %}
    <list style="notes">
      <item>
        {% if not all_weighted %}{% if weighted_schemes[0].id == "island" %}離島{% else %}燃料費調整の{% endif %}{% endif %}
        平均燃料価格は、各燃料の価格に換算係数を掛けて合計し、100円未満を四捨五入したものです。
      </item>
    </list>
  {% endif %}
  {% include "parts/corrections.xml" %}
{% endif %}
