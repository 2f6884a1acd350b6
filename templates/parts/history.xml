{# A chart of the headline row's price, once enough months are published. The includer sets nothing. -#}
{% if history %}
  <section title="単価の推移" whole="true" imprint="true">
    <chart
      alt="{{ headline.title }}の{{ total_name }}の、月ごとの折れ線グラフ"
      after="{{ total_name }}（{{ headline.unit }}）"
      before="割引前"
    >
      {% for point in history %}
        <point
          year="{{ point.year }}年"
          month="{{ point.month }}月"
          {% if point.after %}after="{{ point.after }}" before="{{ point.before }}"{% endif %}
        />
      {% endfor %}
    </chart>
    <list style="notes">
      <item>「{{ headline.title }}」の公表済みの単価です。お知らせを公表していない月は、線が途切れます。</item>
    </list>
  </section>
{% endif %}
