{# The import prices, and each term's weights and average, with the fuels across to save lines. It ends with any
   correction to the statistics. The includer sets nothing, but includes it only where there are `schemes`. -#}
{% set weighted_schemes = [scheme for scheme in schemes if not scheme.published] %}
{% set fuels = [
  fuel for fuel in ["crude", "lng", "coal"] if "fuel.weight." ~ fuel in figures or "island.weight." ~ fuel in figures
] %}
{% set fuel_names = {"crude": "原油", "lng": "液化天然ガス", "coal": "石炭"} %}
<table widths="* 14">
  <head>
    <th>区分</th>
    {% for fuel in fuels %}
      <th>{{ fuel_names[fuel] }}</th>
    {% endfor %}
    <th>平均燃料価格</th>
  </head>
  {% for scheme in schemes %}
    {% set whose = "（" ~ scheme.main_label ~ "）" if scheme.main_label else "" %}
    {# A term that shares the first one's window shares its prices too. #}
    {% if not scheme.published and (scheme.id == weighted_schemes[0].id or scheme.prices != "price") %}
      <tr>
        <th>{{ scheme.window }}の貿易統計の実績{{ whose }}</th>
        {% for fuel in fuels %}
          <td><n id="{{ scheme.prices }}.{{ fuel }}" unit="{{ "円/kl" if fuel == "crude" else "円/t" }}" none="－"/></td>
        {% endfor %}
        <td/>
      </tr>
    {% endif %}
    <tr>
      <th>{{ labels.overview[scheme.id] }}{% if not scheme.published %}の換算係数{% endif %}{{ whose }}</th>
      {% for fuel in fuels %}
        <td><n id="{{ scheme.id }}.weight.{{ fuel }}" none="－"/></td>
      {% endfor %}
      <td strong="true"><n id="average.{{ scheme.id }}" unit="円/kl"/></td>
    </tr>
  {% endfor %}
</table>
{% if weighted_schemes %}
  <list style="notes">
    <item>
      平均燃料価格は、{% if weighted_schemes | length < schemes | length %}公表された値を使うものを除き、{% endif %}
      各燃料の価格に換算係数を掛けて合計し、100円未満を四捨五入したものです。
    </item>
  </list>
{% endif %}
{% include "parts/corrections.xml" %}
