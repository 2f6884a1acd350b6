{# Each tariff's terms with their parameters, a line for each row. -#}
<table widths="25 27 11 13 10 11" split="true">
  <head><th>調整</th><th align="left">係数など</th><th>平均価格</th><th>基準価格</th><th>基準単価・<br/>調整係数</th><th>単価</th></head>
  {% for tariff in tariffs %}{% set p = tariff.prefix %}
  <group>{{ tariff.name }}</group>
  {% for term in tariff.terms %}{% for row in term.rows %}{% set stem = p ~ row.id ~ "." %}
  <tr>
    <th>{{ labels.overview[term.id] if (term.scheme or term.is_market) else term.name }}{% if tariff.rows | length > 1 %} <small>{{ row.label | split(pat="（") | first | replace(from=" 1kWhにつき", to="") }}</small>{% endif %}{% if not term.counted %}<br/><small>合計には含みません</small>{% endif %}</th>
    {% if term.scheme %}
    <td align="left">{% if not loop.first %}同上{% elif term.scheme.published %}公表された平均燃料価格{% else %}
      {% for fuel in ["crude", "lng", "coal"] %}{% if not loop.first %} / {% endif %}<n id="{{ p }}{{ term.id }}.weight.{{ fuel }}" none="－"/>{% endfor %}
      {% if windows | length > 1 %}<br/><small>{{ term.scheme.window }}</small>{% endif %}{% endif %}</td>
    <td><n id="{{ p }}average.{{ term.id }}"/></td>
    <td><n id="{{ p }}{{ term.id }}.base"/>{% if term.scheme.capped and row.title not in term.scheme.uncapped_rows and (loop.first or term.scheme.uncapped_rows) %}<br/><small>上限 <n id="{{ p }}{{ term.id }}.cap"/></small>{% endif %}</td>
    <td><n id="{{ stem }}{{ term.id }}-unit"/></td>
    {% elif term.is_market %}
    <td align="left">{% if not loop.first %}同上{% else %}
      {% for band in tariff.market.bands %}{{ band.label }} <n id="{{ p }}spot.{{ band.id }}"/> × <n id="{{ p }}market.weight.{{ band.id }}"/>{% if not band.all_day %} <small>{{ <spot_time spot={band}/> }}</small>{% endif %}<br/>{% endfor %}
      <small>{{ tariff.market.area }}、{{ tariff.market.days }}</small>{% endif %}</td>
    <td><n id="{{ p }}average.market"/></td>
    <td>{% if tariff.market.dead_band %}<n id="{{ p }}market.lower"/>～<n id="{{ p }}market.upper"/>{% else %}<n id="{{ p }}market.base"/>{% endif %}</td>
    <td><n id="{{ stem }}market-coefficient" or="－"/></td>
    {% else %}
    <td align="left">{% if term.tax_rounding %}税抜の合計 <n id="{{ stem }}untaxed" unit="円"/> × <n id="{{ p }}tax.factor"/><br/><small>{{ <rounded kind={term.tax_rounding} step="0.01円"/> }}。割引後の税抜単価は<n id="{{ stem }}before-tax" unit="円"/></small>
      {% elif not term.working %}定められた値
      {% elif not loop.first %}同じ式による
      {% else %}{% for step in term.working.steps %}{% if step.kind in ["given", "series", "fuel", "spot"] %}{{ step.text }} <n id="{{ step.id }}" unit="{% if step.cut %}…{% endif %}{{ step.unit }}" or="－"/><br/>{% endif %}{% endfor %}<small>式は下の「{{ term.name }}の算定」</small>{% endif %}</td>
    <td/><td/><td/>
    {% endif %}
    <td strong="true"><n id="{{ stem }}{{ term.id }}" unit="{{ "円/kW" if term.per_kw else "円" }}"/></td>
  </tr>
  {% endfor %}{% endfor %}{% endfor %}
</table>
<list style="notes">
  {% if windows %}<item>燃料費調整と離島調整（離島ユニバーサルサービス調整）の係数は、原油 / 液化天然ガス / 石炭の順です。平均価格（円/kl）は、各燃料の価格に係数を掛けて合計し、100円未満を四捨五入したものです。</item>{% endif %}
  {% if [tariff for tariff in tariffs if [term for term in tariff.terms if term.scheme]] %}<item>燃料費調整と離島調整の単価は（平均価格 － 基準価格）× 基準単価 ÷ 1,000 で、0.01円未満を四捨五入します。平均価格が上限をこえた分は調整しません。</item>{% endif %}
  {% if [tariff for tariff in tariffs if tariff.market] %}<item>市場価格調整の平均価格（円/kWh）は、スポット市場価格の平均に係数を掛けて合計したものです。単価は（平均価格 － 基準価格）× 調整係数で、基準に幅があるときは、その幅を外れた分だけを調整します。いずれも0.01円未満を四捨五入します。</item>{% endif %}
</list>
