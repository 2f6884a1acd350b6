{# The index of drafts: for each month, links to its review page and to each draft's files. -#}
<document>
  {% set title = "下書きの一覧" %}
  {% set kicker = "確認用" %}
  {% include "parts/header.xml" %}

  {% for month in months %}
    <section title="{{ month.name }}">
      {% if month.review %}
        <p>
          <a href="{{ month.id }}/review.html">確認票（前回との比較）</a>
          {% if month.review_pdf %}　<a href="{{ month.id }}/review.pdf">確認票のPDF</a>{% endif %}
        </p>
      {% endif %}
      <table widths="3 2">
        <head>
          <th>お知らせ</th>
          <th>ファイル</th>
        </head>
        {% for draft in month.drafts %}
          {% set folder = month.id ~ "/" ~ draft.id %}
          <tr style="roomy">
            <th><a href="{{ folder }}/index.html">{{ draft.name }}</a><br/><small>{{ draft.id }}</small></th>
            <td>
              <a href="{{ folder }}/notice.pdf">PDF</a>　<a href="{{ folder }}/figures.csv">CSV</a>
              {% if draft.workbook %}　<a href="{{ folder }}/workbook.xlsx">検算</a>{% endif %}
            </td>
          </tr>
        {% endfor %}
      </table>
    </section>
  {% endfor %}
</document>
