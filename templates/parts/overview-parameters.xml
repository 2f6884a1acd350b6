{# An overview's table of parameters: each tariff's terms, with a line for each row, and the rules under it.
   The includer sets nothing. -#}
<table widths="25 27 11 13 10 11" split="true">
  <head>
    <th>調整</th>
    <th align="left">係数など</th>
    <th>平均価格</th>
    <th>基準価格</th>
    <th>基準単価・<br/>調整係数</th>
    <th>単価</th>
  </head>
  {% for tariff in tariffs %}
    {% set prefix = tariff.prefix %}
    <group>{{ tariff.name }}</group>
    {% for term in tariff.terms %}
      {% set term_name = labels.overview[term.id] if (term.scheme or term.is_market) else term.name %}
      {% for row in term.rows %}
        {% set row_id = prefix ~ row.id %}
        {% set short_label = row.label | split(pat="（") | first | replace(from=" 1kWhにつき", to="") %}
        <tr>
          <th>
            {{ term_name }}{% if tariff.rows | length > 1 %} <small>{{ short_label }}</small>{% endif %}
            {% if not term.counted %}<br/><small>合計には含みません</small>{% endif %}
          </th>

          {% if term.scheme %}
            {# The fuel or island term. #}
            <td align="left">
              {% if not loop.first %}
                同上
              {% elif term.scheme.published %}
                公表された平均燃料価格
              {% else %}
                {% for fuel in ["crude", "lng", "coal"] %}
                  <n id="{{ prefix }}{{ term.id }}.weight.{{ fuel }}" none="－"/>{% if not loop.last %} / {% endif %}
                {% endfor %}
                {% if windows | length > 1 %}<br/><small>{{ term.scheme.window }}</small>{% endif %}
              {% endif %}
            </td>
            <td><n id="{{ prefix }}average.{{ term.id }}"/></td>
            <td>
              <n id="{{ prefix }}{{ term.id }}.base"/>
              {# A cap that holds for every row stands on the first alone. #}
              {% set is_capped = term.scheme.capped and row.title not in term.scheme.uncapped_rows %}
              {% if is_capped and (loop.first or term.scheme.uncapped_rows) %}
                <br/><small>上限 <n id="{{ prefix }}{{ term.id }}.cap"/></small>
              {% endif %}
            </td>
            <td><n id="{{ row_id }}.{{ term.id }}-unit"/></td>

          {% elif term.is_market %}
            <td align="left">
              {% if not loop.first %}
                同上
              {% else %}
                {% for band in tariff.market.bands %}
                  {% set mean_id = prefix ~ "spot." ~ band.id %}
                  {{ band.label }} <n id="{{ mean_id }}"/> × <n id="{{ prefix }}market.weight.{{ band.id }}"/>
                  {%- if not band.all_day %} <small>{{ <spot_time spot={band}/> }}</small>{% endif %}
                  <br/>
                {% endfor %}
                <small>{{ tariff.market.area }}、{{ tariff.market.days }}</small>
              {% endif %}
            </td>
            <td><n id="{{ prefix }}average.market"/></td>
            <td>
              {% if tariff.market.dead_band %}
                <n id="{{ prefix }}market.lower"/>～<n id="{{ prefix }}market.upper"/>
              {% else %}
                <n id="{{ prefix }}market.base"/>
              {% endif %}
            </td>
            <td><n id="{{ row_id }}.market-coefficient" or="－"/></td>

          {% else %}
            {# The tax, a fixed amount, or the supplier's own formula. #}
            <td align="left">
              {% if term.tax_rounding %}
                税抜の合計 <n id="{{ row_id }}.untaxed" unit="円"/> × <n id="{{ prefix }}tax.factor"/><br/>
                <small>
                  {{ <rounded kind={term.tax_rounding} step="0.01円"/> }}。
                  割引後の税抜単価は<n id="{{ row_id }}.before-tax" unit="円"/>
                </small>
              {% elif not term.working %}
                定められた値
              {% elif not loop.first %}
                同じ式による
              {% else %}
                {% for step in term.working.steps %}
                  {% if step.kind in ["given", "series", "fuel", "spot"] %}
                    {% set ellipsis = "…" if step.cut else "" %}
                    {{ step.text }} <n id="{{ step.id }}" unit="{{ ellipsis }}{{ step.unit }}" or="－"/><br/>
                  {% endif %}
                {% endfor %}
                <small>式は下の「{{ term.name }}の算定」</small>
              {% endif %}
            </td>
            <td/>
            <td/>
            <td/>
          {% endif %}

          <td strong="true"><n id="{{ row_id }}.{{ term.id }}" unit="{{ "円/kW" if term.per_kw else "円" }}"/></td>
        </tr>
      {% endfor %}
    {% endfor %}
  {% endfor %}
</table>

{% set fuel_tariffs = [tariff for tariff in tariffs if [term for term in tariff.terms if term.scheme]] %}
{% set market_tariffs = [tariff for tariff in tariffs if tariff.market] %}
<list style="notes">
  {% if windows %}
    <item>
      燃料費調整と離島調整（離島ユニバーサルサービス調整）の係数は、原油 / 液化天然ガス / 石炭の順です。
      平均価格（円/kl）は、各燃料の価格に係数を掛けて合計し、100円未満を四捨五入したものです。
    </item>
  {% endif %}
  {% if fuel_tariffs %}
    <item>
      燃料費調整と離島調整の単価は（平均価格 － 基準価格）× 基準単価 ÷ 1,000 で、0.01円未満を四捨五入します。
      平均価格が上限をこえた分は調整しません。
    </item>
  {% endif %}
  {% if market_tariffs %}
    <item>
      市場価格調整の平均価格（円/kWh）は、スポット市場価格の平均に係数を掛けて合計したものです。
      単価は（平均価格 － 基準価格）× 調整係数で、基準に幅があるときは、その幅を外れた分だけを調整します。
      いずれも0.01円未満を四捨五入します。
    </item>
  {% endif %}
</list>
