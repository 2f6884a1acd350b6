{# The model cases before and after. The includer sets `chapter` and `month`. -#}
{% if chapter.cases %}
  <section title="モデルケースでの影響額" whole="true">
    <table widths="17 6 6 5 4">
      <head>
        <th>メニューと算定条件（1か月あたり）</th>
        <th>見直し前</th>
        <th>見直し後</th>
        <th>差</th>
        <th>率</th>
      </head>
      {% for case in chapter.cases %}
        {% set case_id = case.prefix ~ case.id %}
        {% set scale = "-man" if case.in_ten_thousands else "" %}
        {% set unit = "万円" if case.in_ten_thousands else "円" %}
        <tr>
          <th>
            {{ case.label }}
            {% if case.quoted %}
              （引用）<br/><small>{{ case.contract }}、{{ case.usage }}</small>
            {% else %}
              <br/><small>{{ <case_conditions case={case} known={figures}/> }}</small>
            {% endif %}
          </th>
          <td><n id="{{ case_id }}.total{{ scale }}@before" unit="{{ unit }}"/></td>
          <td><n id="{{ case_id }}.total{{ scale }}" unit="{{ unit }}"/></td>
          <td strong="true"><n id="{{ case_id }}.difference{{ scale }}" signed="true" unit="{{ unit }}"/></td>
          <td><n id="{{ case_id }}.percent" signed="true" unit="%" or="－"/></td>
        </tr>
        {% if case.yearly %}
          <tr style="indented">
            <th>1年間の合計</th>
            <td><n id="{{ case_id }}.year@before" unit="円"/></td>
            <td><n id="{{ case_id }}.year" unit="円"/></td>
            <td strong="true"><n id="{{ case_id }}.year-difference" signed="true" unit="円"/></td>
            <td><n id="{{ case_id }}.year-percent" signed="true" unit="%" or="－"/></td>
          </tr>
        {% endif %}
      {% endfor %}
    </table>
    <list style="notes">
      {% if [case for case in chapter.cases if case.yearly] %}
        <item>
          1か月の額は見直しの最初の月の季節の単価によります。
          1年間の合計は、ご使用量と燃料価格などが毎月同じとして、季節別の単価を月ごとにあてはめたものです。
        </item>
      {% endif %}
      {% if chapter.prices.unchanged and not chapter.prices.lines %}
        <item>{{ <unchanged_prices prices={chapter.prices}/> }}</item>
      {% endif %}
      {% if [case for case in chapter.cases if case.quoted] %}
        <item>（引用）の見直し前後の金額はほかの資料から引いたもので、この資料の諸元から計算したものではありません。</item>
      {% endif %}
      {% if [case for case in chapter.cases if case.in_ten_thousands] %}
        <item>万円単位の金額は端数を丸めているため、差や率が表の金額から求めた値と合わないことがあります。</item>
      {% endif %}
      {% for note in chapter.case_notes %}
        <item>{{ note }}</item>
      {% endfor %}
    </list>
  </section>
{% endif %}

{#- All that a computed case supposes. `known` is the notice's `figures`. #}
{%- component case_conditions(case, known) %}
  {% set id = case.prefix ~ case.id %}
  {{ <case_use case={case}/> }}
  {% if case.times | length > 1 %}
    （
    {% for time in case.times %}
      {{ time.label }}<n id="{{ id }}.time-{{ time.id }}.kwh" unit="kWh" or="－"/>{% if not loop.last %}、{% endif %}
    {% endfor %}
    ）
  {% endif %}
  {% if id ~ ".power-factor" in known %}、力率<n id="{{ id }}.power-factor" unit="%"/>{% endif %}
  {% if case.direct_debit or case.had_direct_debit %}、口座振替{% endif %}
  {% if case.row %}、区分は「{{ case.row }}」{% endif %}
  {% if case.whose %}、{{ case.whose }}{% endif %}
  {% set subsidised = [it in known and known[it] != 0 for it in [id ~ ".subsidy@before", id ~ ".subsidy"]] %}
  {% if true in subsidised %}
    、{% if not subsidised[1] %}見直し前は{% elif not subsidised[0] %}見直し後は{% endif %}支援による割引を含む
  {% endif %}
  {{ <case_omissions case={case}/> }}
  {% if case.note %}、{{ case.note }}{% endif %}
{%- endcomponent case_conditions %}
