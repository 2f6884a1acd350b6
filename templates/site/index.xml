{# The site's front page: the areas, each with its tariffs' latest prices, and then overviews, notices that have ended and revisions. -#}
<document>
  {# `total_name` is `none` where the prices are named after fuel, and empty where their names differ. #}
  {% set usual_name = labels.figure["row.fuel" if fuel_alone else "row.total"] %}
  {% set price_name = usual_name if total_name is none else (total_name or labels.word.adjustment) %}
  {% set title = price_name ~ "のご案内" %}
  {% set kicker = "電気料金" %}
  {% include "parts/header.xml" %}

  {# The style sheet shows one of the sections after a list of choices at a time. #}
  <section>
    {% if by_area %}
      <p style="strong">電気をお使いのエリアをお選びください。</p>
      <list style="choices">
        {% for area in areas %}
          <item><a href="#{{ area.id or "other" }}">{{ area.name or "その他" }}</a></item>
        {% endfor %}
      </list>
    {% endif %}

    {% for area in areas %}
      {% set lines = [tariffs[at] for at in area.tariffs] %}
      <section anchor="{{ area.id or "other" }}" title="{% if by_area %}{{ area.name or "その他" }}の{% endif %}最新の単価">
        <table widths="4 2 1">
          <head>
            <th>ご契約</th>
            <th>調整単価</th>
            <th>前月差</th>
          </head>
          {% for tariff in lines %}
            {% if by_publisher and (loop.first or tariff.publisher != lines[loop.index0 - 1].publisher) %}
              <group>{{ tariff.publisher }}</group>
            {% endif %}
            <tr style="roomy">
              <th>
                {% if tariff.sample and not sample %}【見本】{% endif %}
                <a href="history/{{ tariff.id }}.html">{{ tariff.name }}</a><br/>
                <small>
                  {{ tariff.row }}{% for term in tariff.later_terms %}、{{ term.label }}を除く{% endfor %}
                  {% for term in tariff.per_kw_terms %}、{{ term.label }}は別途{% endfor %}
                  {% if tariff.has_other_classes %}<br/>ほかの区分もあります{% endif %}
                </small><br/>
                {% if tariff.withdrawn %}
                  <small>{{ tariff.withdrawn.month }}のお知らせは、{{ tariff.withdrawn.date }}に取り下げました。</small><br/>
                {% endif %}
                <small>
                  <a href="{{ tariff.path }}/index.html{{ tariff.fragment }}">お知らせ</a>
                  {{ "　" }}<a href="{{ tariff.path }}/notice.pdf">PDF</a>
                  {% for other in tariff.also %}
                    <br/>関連：<a href="history/{{ other.id }}.html">{{ other.name }}</a>
                  {% endfor %}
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
          <item>ご契約の名前を選ぶと、区分ごとの単価と推移、ご使用量での金額をご覧いただけます。</item>
          <item>記載の月・区分の税込の単価で、割引がある月は割引後の額です。{{ minus }}はマイナスを表します。</item>
        </list>
      </section>
    {% endfor %}
  </section>

  {% if overviews %}
    <section title="まとめて見る">
      <list>
        {% for overview in overviews %}
          <item>
            {% if overview.sample and not sample %}【見本】{% endif %}
            <a href="{{ overview.path }}/index.html">{{ overview.month }}　{{ overview.name }}</a>
            （<a href="{{ overview.path }}/notice.pdf">PDF</a>）
          </item>
        {% endfor %}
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

  <list style="links">
    <item><a href="data/index.html">請求システム向けのデータ</a></item>
    <item><a href="feed.xml">新着のお知らせ（Atomフィード）</a></item>
  </list>

  {% include "parts/closing.xml" %}
</document>
