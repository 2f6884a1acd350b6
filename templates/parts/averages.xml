{# The import prices, and each scheme's weights, average and base. -#}
{% set priced = [scheme for scheme in schemes if not scheme.published] | length > 0 %}
{% for scheme in schemes %}{% if loop.first or scheme.prices != "price" %}
<p style="lead">{% if not loop.first %}離島平均燃料価格{% else %}{{ month }}の単価{% endif %}は、{{ scheme.window }}の貿易統計の実績をもとに算定しています。</p>
{% endif %}{% endfor %}
<table widths="16 10">
  <head>
    <th>区分</th>
    {% for scheme in schemes %}
    {% if priced and (loop.first or scheme.prices != "price") %}<th>貿易統計価格</th>{% endif %}
    <th>{% if scheme.id == "island" %}離島ユニバーサル<br/>サービス調整{% else %}燃料費調整{% endif %}</th>
    {% endfor %}
  </head>
  {% for fuel in ["crude", "lng", "coal"] %}{% if "fuel.weight." ~ fuel in figures or "island.weight." ~ fuel in figures %}
  <tr>
    <th>{{ labels.figure["price." ~ fuel] }}</th>
    {% for scheme in schemes %}
    {% if priced and (loop.first or scheme.prices != "price") %}<td><n id="{{ scheme.prices }}.{{ fuel }}" unit="{% if fuel == "crude" %}円/kl{% else %}円/t{% endif %}" none="－"/></td>{% endif %}
    <td>{% if scheme.id ~ ".weight." ~ fuel in figures %}<small>換算係数 </small><n id="{{ scheme.id }}.weight.{{ fuel }}"/>{% else %}－{% endif %}</td>
    {% endfor %}
  </tr>
  {% endif %}{% endfor %}
  <tr style="total">
    <th>平均燃料価格（原油換算）</th>
    {% for scheme in schemes %}{% if priced and (loop.first or scheme.prices != "price") %}<td/>{% endif %}<td><n id="average.{{ scheme.id }}" unit="円/kl"/></td>{% endfor %}
  </tr>
  <tr>
    <th>基準燃料価格（原油換算）</th>
    {% for scheme in schemes %}{% if priced and (loop.first or scheme.prices != "price") %}<td/>{% endif %}<td><n id="{{ scheme.id }}.base" unit="円/kl"/></td>{% endfor %}
  </tr>
</table>
{% if priced %}<list style="notes"><item>平均燃料価格は、各燃料の価格に換算係数を掛けて合計し、100円未満を四捨五入したものです。</item></list>{% endif %}
{% include "parts/corrections.xml" %}
