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
      <item>
        「{{ headline.title }}」{% if history_for %}（{{ history_for }}）{% endif %}の、公表済みの単価と{{ month }}の単価です。
        {% if is_subtotal %}別にお知らせする単価は含みません。{% endif %}
      </item>
    </list>
  </section>
{% endif %}
