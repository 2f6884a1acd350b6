{# The review sheet, which a manager signs: a summary of the month, and then how each notice differs from the one before.
   Its figures' ids are `NOTICE/FIGURE/` and then `old`, `new`, `difference` or a cause. nencho adds the code to the kicker. -#}
<document>
  {% set title = "公表前の確認票" %}
  {% set kicker = month %}
  {% include "parts/header.xml" %}

  <table>
    <head>
      <th align="left">作成（氏名・日付）</th>
      <th align="left">確認（氏名・日付）</th>
      <th align="left">承認（氏名・日付）</th>
    </head>
    <tr style="signature">
      <td/>
      <td/>
      <td/>
    </tr>
  </table>
  {% include "parts/review-summary.xml" %}

  {% for notice in notices %}
    {% set prefix = notice.id ~ "/" %}
    <section title="詳細：{{ notice.name }}"{% if loop.first %} new-page="true"{% endif %}>
      {% for warning in notice.warnings %}
        <p style="alert">入力の誤りの疑い：{{ warning }}</p>
      {% endfor %}

      {% if notice.announces %}
        <section title="お客さまに伝える見直しの内容">
          <p>{% for line in notice.announces %}{{ line }}{% if not loop.last %}<br/>{% endif %}{% endfor %}</p>
        </section>
      {% endif %}
      {% if notice.baseline == "none" %}
        <p style="alert">比べられる{{ notice.against }}のお知らせがありません。下書きの全体をご確認ください。</p>
      {% else %}
        <p>
          {% if notice.baseline == "published" %}
            {{ notice.against }}の公表版（{{ notice.published_on }}、第{{ notice.edition }}版）と比べています。
          {% else %}
            {{ notice.against }}には比べられる公表版がないため、現在の入力から再計算した値と比べています。
          {% endif %}
          {{ minus }}はマイナスを表します。
        </p>
        {% for flag in notice.flags %}
          <p style="alert">要確認：{{ labels.flag[flag.kind] }}（{{ flag.subject }}）</p>
        {% endfor %}
        {% if notice.unchanged %}<p>単価・諸元・文言に変更はありません。</p>{% endif %}

        {# Why the prices moved. The accounts explain a change since last month, for every class. #}
        {% set explained = [price for price in notice.prices if price.causes] %}
        {% if explained %}
          <section title="変動の内訳">
            <table widths="38 10 52" split="true">
              <head>
                <th>区分</th>
                <th>差</th>
                <th align="left">内訳</th>
              </head>
              {% for price in explained %}
                <tr>
                  <th>{{ <review_class price={price} among={notice.prices}/> }}</th>
                  {{ <review_causes moved={price}/> }}
                </tr>
              {% endfor %}
              {% for bill in notice.bills %}
                <tr>
                  <th>{{ bill.tariff_name }} {{ bill.plan }}の電気料金</th>
                  {{ <review_causes moved={bill}/> }}
                </tr>
              {% endfor %}
            </table>
          </section>
        {% elif notice.movements and not notice.unchanged %}
          <section title="変動の内訳">
            <table widths="* 11" split="true">
              <head>
                <th>項目</th>
                <th>前回</th>
                {% for cause in notice.causes %}
                  <th>{{ notice.cause_labels[cause] }}</th>
                {% endfor %}
                <th>変動の合計</th>
                <th>今回</th>
              </head>
              {% for movement in notice.movements %}
                {% set figure_id = prefix ~ movement.figure %}
                <tr>
                  <th>{{ movement.label }}</th>
                  <td><n id="{{ figure_id }}/old"/></td>
                  {% for cause in notice.causes %}
                    <td><n id="{{ figure_id }}/{{ cause }}" signed="true" or="－"/></td>
                  {% endfor %}
                  <td><n id="{{ figure_id }}/difference" signed="true"/></td>
                  <td strong="true"><n id="{{ figure_id }}/new"/></td>
                </tr>
              {% endfor %}
            </table>
          </section>
        {% endif %}

        {% if notice.rows_added or notice.rows_removed %}
          <section title="区分の増減">
            <list>
              {% for row in notice.rows_added %}
                <item>追加：{{ row.label }}</item>
              {% endfor %}
              {% for row in notice.rows_removed %}
                <item>削除：{{ row.label }}</item>
              {% endfor %}
            </list>
          </section>
        {% endif %}

        {# What changed, in this order. Parameters and figures get the same kind of table. #}
        {% for kind in ["parameters", "wording", "figures"] %}
          {% if kind == "wording" and notice.wording %}
            <section title="文言の変更">
              <table widths="1 9" split="true">
                <head>
                  <th>区別</th>
                  <th align="left">文言（#は数値）</th>
                </head>
                {% for line in notice.wording %}
                  <tr>
                    <th>{% if line.change == "added" %}追加{% else %}削除{% endif %}</th>
                    <td align="left">{{ line.text }}</td>
                  </tr>
                {% endfor %}
              </table>
            </section>
          {% elif notice[kind] %}
            <section title="{% if kind == "parameters" %}入力と諸元の変更{% else %}数値の変更{% endif %}">
              <table widths="9 2" split="true">
                <head>
                  <th>項目</th>
                  <th>前回</th>
                  <th>今回</th>
                  <th>差</th>
                </head>
                {% for change in notice[kind] %}
                  <tr>
                    <th>{{ change.label }}</th>
                    <td><n id="{{ prefix }}{{ change.id }}/old" or="－"/></td>
                    <td strong="true"><n id="{{ prefix }}{{ change.id }}/new" or="－"/></td>
                    <td><n id="{{ prefix }}{{ change.id }}/difference" signed="true" or="－"/></td>
                  </tr>
                {% endfor %}
              </table>
            </section>
          {% endif %}
        {% endfor %}
      {% endif %}
    </section>
  {% endfor %}
</document>
