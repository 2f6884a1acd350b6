{# The site's front page: each tariff's latest price, notices that have ended, revisions, and links to the data. -#}
<document>
  {# `total_name` is `none` where the prices are named after fuel, and empty where their names differ. #}
  {% set usual_name = labels.figure["row.fuel" if fuel_alone else "row.total"] %}
  {% set price_name = usual_name if total_name is none else (total_name or labels.word.adjustment) %}
  {% set title = price_name ~ "のご案内" %}
  {% set kicker = "電気料金" %}
  {% include "parts/header.xml" %}

  {% if tariffs %}
    <section title="最新の単価">
      {% if overviews %}
        <list>
          {% for overview in overviews %}
            <item>
              {% if overview.sample and not sample %}【見本】{% endif %}
              <a href="{{ overview.path }}/index.html">{{ overview.month }}　{{ overview.name }}</a>
              （<a href="{{ overview.path }}/notice.pdf">PDF</a>）
            </item>
          {% endfor %}
        </list>
      {% endif %}
      <table widths="4 2 1">
        <head>
          <th>ご契約</th>
          <th>調整単価</th>
          <th>前月差</th>
        </head>
        {% for tariff in tariffs %}
          {% if tariff.opens_group or tariff.opens_area %}
            <group>
              {% if by_publisher %}{{ tariff.publisher }}　{% endif %}
              {% if by_area %}{{ tariff.area or "その他" }}{% endif %}
            </group>
          {% endif %}
          {% set history_link = "単価の推移・料金の試算" if tariff.calculator else "単価の推移" %}
          <tr style="roomy">
            <th>
              {% if tariff.sample and not sample %}【見本】{% endif %}
              <a href="{{ tariff.path }}/index.html">{{ tariff.name }}</a><br/>
              <small>
                {{ tariff.row }}{% for term in tariff.later_terms %}、{{ term.label }}を除く{% endfor %}
                {% for term in tariff.per_kw_terms %}、{{ term.label }}は別途{% endfor %}
              </small><br/>
              {% if tariff.withdrawn %}
                <small>{{ tariff.withdrawn.month }}のお知らせは、{{ tariff.withdrawn.date }}に取り下げました。</small><br/>
              {% endif %}
              <small>
                <a href="{{ tariff.path }}/notice.pdf">PDF</a>
                {{ "　" }}<a href="history/{{ tariff.id }}.html">{{ history_link }}</a>
              </small>
            </th>
            <td strong="true">
              <n id="{{ tariff.total }}"/><small>{{ tariff.unit }}</small><br/>
              <small>{{ tariff.month }}</small>
            </td>
            <td><n id="{{ tariff.total }}.change" signed="true" unit="円" or="－"/></td>
          </tr>
        {% endfor %}
      </table>
      <list style="notes">
        <item>記載の月・区分の税込の単価で、割引がある月は割引後の額です。{{ minus }}はマイナスを表します。</item>
        <item>ご契約の区分によって単価が異なる場合があります。表にない区分は、各お知らせをご覧ください。</item>
      </list>
    </section>
  {% endif %}

  {% if not tariffs and not ended and not revisions %}
    <p>現在、掲載しているお知らせはありません。</p>
  {% endif %}

  {% if ended %}
    <section title="更新を終えたお知らせ">
      <list>
        {% for tariff in ended %}
          <item>
            {% if tariff.sample and not sample %}【見本】{% endif %}
            <a href="history/{{ tariff.id }}.html">{{ tariff.name }}</a>（{{ tariff.month }}まで）
          </item>
        {% endfor %}
      </list>
    </section>
  {% endif %}

  {% if revisions %}
    <section title="料金の見直し">
      <list>
        {% for revision in revisions %}
          <item>
            {{ revision.month }}から　{% if revision.sample and not sample %}【見本】{% endif %}
            <a href="{{ revision.path }}/index.html">{{ revision.name }}</a>
            （<a href="{{ revision.path }}/notice.pdf">PDF</a>）
            {% for earlier in revision.earlier %}
              {{ "　" }}<a href="{{ earlier.path }}/index.html">訂正前の第{{ earlier.edition }}版</a>
            {% endfor %}
          </item>
        {% endfor %}
      </list>
    </section>
  {% endif %}

  <section title="請求システム向けのデータ">
    {% if tariffs or ended %}
      <p>
        掲載している各月の単価を、ご契約ごとにCSVとJSONで公開しています。
        ファイルと項目の説明は、それぞれの「単価の推移」のページにあります。
      </p>
    {% endif %}
    <list>
      <item><a href="data/index.json">ファイルの一覧（JSON）</a></item>
      <item><a href="feed.xml">新着のお知らせ（Atomフィード）</a></item>
    </list>
  </section>

  {% include "parts/closing.xml" %}
</document>
