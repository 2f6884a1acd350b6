<document>
{% set title = "下書きの一覧" %}{% set kicker = "未公表" %}
{% include "parts/header.xml" %}
{% for month in months %}
<section title="{{ month.name }}">
  {% if month.review %}<p><a href="{{ month.id }}/review.html">確認票（前回との比較）</a></p>{% endif %}
  <table widths="3 2">
    <head><th>お知らせ</th><th>ファイル</th></head>
    {% for draft in month.drafts %}
    <tr style="roomy"><th><a href="{{ month.id }}/{{ draft.id }}/index.html">{{ draft.name }}</a><br/><small>{{ draft.id }}</small></th>
      <td><a href="{{ month.id }}/{{ draft.id }}/notice.pdf">PDF</a>　<a href="{{ month.id }}/{{ draft.id }}/figures.csv">CSV</a>
        {% if draft.workbook %}　<a href="{{ month.id }}/{{ draft.id }}/workbook.xlsx">検算</a>{% endif %}</td></tr>
    {% endfor %}
  </table>
</section>
{% endfor %}
</document>
