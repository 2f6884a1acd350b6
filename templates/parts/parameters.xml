{# A table of parameters, with a line for each term and row, and the rules under it. The includer sets:
     blocks         each a tariff's main prices or one of its `set_parameters`, with a `short_name` that may be empty
     rules          the rules that price them
     names_windows  whether the main prices' lines say which months' import prices they take -#}
{% set tabled_tariffs = [block for block in blocks if [term for term in block.terms if term.tabled]] %}
{% set fuel_names = {"crude": "原油", "lng": "LNG", "coal": "石炭"} %}
{% set has_averages = rules.schemes or rules.market %}
{% set_global line_count = 0 %}
{% for tariff in tabled_tariffs %}
  {% for term in [term for term in tariff.terms if term.tabled] %}
    {% set_global line_count = line_count + term.rows | length %}
  {% endfor %}
{% endfor %}
{# A lone line needs no heading, unless the table may break: a heading is repeated over all that follows it. #}
{% set may_break = line_count > 14 or rules.market %}

{% if tabled_tariffs %}
  <table widths="25 27 11 13 10 11" split="{{ may_break }}">
    <head>
      <th>調整</th>
      <th align="left">係数など</th>
      {% if has_averages %}
        <th>平均価格</th>
        <th>基準価格</th>
        <th>{% if rules.schemes %}基準単価{% if rules.market %}・<br/>{% endif %}{% endif %}{% if rules.market %}調整係数{% endif %}</th>
      {% endif %}
      <th>単価</th>
    </head>
    {% for tariff in tabled_tariffs %}
      {% set prefix = tariff.prefix %}
      {% set suffix = tariff.suffix %}
      {% set own_terms = [term for term in tariff.terms if term.tabled] %}
      {% set is_headed = may_break or tariff.label or own_terms | length > 1 or tariff.rows | length > 1 %}
      {% set names_rows = tariff.rows | length > 1 or not tariff.short_name %}
      {% set heading = tariff.short_name ~ "（" ~ tariff.label ~ "）" if tariff.label else tariff.short_name %}
      <group>{% if is_headed and tariff.short_name %}{{ heading }}{% endif %}</group>
      {% for term in own_terms %}
        {% set term_name = labels.overview[term.id] if (term.scheme or term.is_market) else term.name %}
        {% for row in term.rows %}
          {% set row_id = prefix ~ row.id %}
          <tr>
            <th>
              {% if is_headed %}{{ term_name }}{% else %}{{ tariff.short_name }} <small>{{ term_name }}</small>{% endif %}
              {%- if names_rows %} <small>{{ <row_name row={row} rows={tariff.rows}/> }}</small>{% endif %}
              {% if not row.in_total %}<br/><small>合計には含みません</small>{% endif %}
            </th>

            {% if term.scheme %}
              {# The fuel or island term. #}
              <td align="left">
                {% if not loop.first %}
                  同上
                {% elif term.scheme.published %}
                  公表された平均燃料価格
                {% elif suffix %}
                  {# A second set may take other import prices than those that the notice lists. #}
                  {% for fuel in [fuel for fuel in term.scheme.fuels if fuel.used] %}
                    {% set price_id = prefix ~ term.scheme.prices ~ "." ~ fuel.id ~ suffix %}
                    {% set weight_id = prefix ~ term.id ~ ".weight." ~ fuel.id ~ suffix %}
                    {{ fuel_names[fuel.id] }} <n id="{{ price_id }}"/> × <n id="{{ weight_id }}"/><br/>
                  {% endfor %}
                  <small>{{ term.scheme.window }}</small>
                {% else %}
                  {% for fuel in ["crude", "lng", "coal"] %}
                    <n id="{{ prefix }}{{ term.id }}.weight.{{ fuel }}{{ suffix }}" none="－"/>{% if not loop.last %} / {% endif %}
                  {% endfor %}
                  {% if names_windows %}<br/><small>{{ term.scheme.window }}</small>{% endif %}
                {% endif %}
              </td>
              <td><n id="{{ prefix }}average.{{ term.id }}{{ suffix }}"/></td>
              <td>
                <n id="{{ prefix }}{{ term.id }}.base{{ suffix }}"/>
                {% if row.capped %}
                  <br/><small>上限 <n id="{{ prefix }}{{ term.id }}.cap{{ suffix }}"/></small>
                {% elif term.scheme.capped %}
                  <br/><small>上限なし</small>
                {% endif %}
              </td>
              <td><n id="{{ row_id }}.{{ term.id }}-unit{{ suffix }}"/></td>

            {% elif term.is_market %}
              <td align="left">
                {% if not loop.first %}
                  同上
                {% else %}
                  {% for band in tariff.market.bands %}
                    {% set mean_id = prefix ~ "spot." ~ band.id %}
                    {{ band.label }} <n id="{{ mean_id }}{{ suffix }}"/> × <n id="{{ prefix }}market.weight.{{ band.id }}{{ suffix }}"/>
                    {%- if not band.all_day %} <small>{{ <spot_time spot={band}/> }}</small>{% endif %}
                    <br/>
                  {% endfor %}
                  <small>{{ tariff.market.area }}、{{ tariff.market.days }}</small>
                {% endif %}
              </td>
              <td><n id="{{ prefix }}average.market{{ suffix }}"/></td>
              <td>
                {% if tariff.market.dead_band %}
                  <n id="{{ prefix }}market.lower{{ suffix }}"/>～<n id="{{ prefix }}market.upper{{ suffix }}"/>
                {% else %}
                  <n id="{{ prefix }}market.base{{ suffix }}"/>
                {% endif %}
              </td>
              <td>
                <n id="{{ row_id }}.market-coefficient{{ suffix }}" or="－"/>
                {% if tariff.market.season %}<br/><small>{{ tariff.market.season }}</small>{% endif %}
              </td>

            {% else %}
              <td align="left">所定の単価</td>
              {% if has_averages %}
                <td/>
                <td/>
                <td/>
              {% endif %}
            {% endif %}

            <td strong="true">
              <n id="{{ row_id }}.{{ term.id }}{{ suffix }}" unit="{{ "円/kW" if term.per_kw else "円" }}"/>
              {% if tariff.untaxed and not term.per_kw %}<br/><small>税抜</small>{% endif %}
            </td>
          </tr>
        {% endfor %}
      {% endfor %}
    {% endfor %}
  </table>
{% endif %}

<list style="notes">
  {% if rules.weighted %}
    <item>
      {% if [block for block in tabled_tariffs if not block.suffix] %}
        {% for id in rules.weighted %}
          {{ labels.overview[id] }}{% if id == "island" %}（離島ユニバーサルサービス調整）{% endif %}
          {% if not loop.last %}と{% endif %}
        {% endfor %}
        の係数は、原油 / 液化天然ガス / 石炭の順です。
      {% endif %}
      平均価格（円/kl）は、{% if rules.published %}公表されたものを除き、{% endif %}
      各燃料の価格に係数を掛けて合計し、100円未満を四捨五入したものです。
    </item>
  {% endif %}
  {% if rules.schemes %}
    <item>
      {{ [labels.overview[id] for id in rules.schemes] | join(sep="と") }}の単価は
      （平均価格 － 基準価格）× 基準単価 ÷ 1,000 で、0.01円未満を四捨五入します。
      {% if not rules.weighted %}平均価格と基準価格の単位は円/klです。{% endif %}
      {% if rules.capped %}上限のある区分では、平均価格が上限をこえた分は調整しません。{% endif %}
    </item>
  {% endif %}
  {% if rules.market %}
    <item>
      市場価格調整の平均価格（円/kWh）は、スポット市場価格の平均に係数を掛けて合計したものです。
      単価は（平均価格 － 基準価格）× 調整係数で、
      {% if rules.dead_band %}基準に幅があるときは、その幅を外れた分だけを調整します。{% endif %}
      いずれも0.01円未満を四捨五入します。
    </item>
  {% endif %}
  {% if subsidies and tabled_tariffs %}
    <item>この表の単価は、{{ [subsidy.name for subsidy in subsidies] | join(sep="、") }}による割引の前のものです。</item>
  {% endif %}
</list>
