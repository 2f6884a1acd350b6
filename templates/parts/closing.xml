{% if replaced %}
<section title="訂正した数値" imprint="true" whole="true">
  <table widths="3 1">
    <head><th>項目</th><th>訂正前</th><th>訂正後</th></head>
    {% for old in replaced %}
    <tr><th>{{ old.label }}</th><td><n id="{{ old.id }}.superseded" unit="{{ old.unit }}"/></td><td strong="true"><n id="{{ old.id }}" unit="{{ old.unit }}" or="－"/></td></tr>
    {% endfor %}
  </table>
</section>
{% endif %}
{% if site_url %}<section imprint="true"><p>これまでの単価は <a href="{{ site_url }}">{{ site_url }}</a> でご覧いただけます。</p></section>{% endif %}
{% if notes or contact %}
<section whole="true">
  <list style="notes">{% for note in notes %}<item>{{ note }}</item>{% endfor %}</list>
  {% if contact %}<p style="contact">お問い合わせ{% for line in contact %}<br/>{{ line }}{% endfor %}</p>{% endif %}
</section>
{% endif %}
