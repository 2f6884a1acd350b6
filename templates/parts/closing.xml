{# The end of a page: the figures that a correction changed, the link to the site, and the publisher's notes,
   registration number and contact details. The includer sets nothing. -#}
{% if replaced or regrouped %}
  <section title="訂正した数値" imprint="true" whole="true">
    {% if key_changes or regrouped %}
      <table widths="3 1">
        <head>
          <th>項目</th>
          <th>訂正前</th>
          <th>訂正後</th>
        </head>
        {% for figure in regrouped %}
          <tr>
            <th>{{ figure.label }}</th>
            <td><n id="{{ figure.old_id }}.superseded" unit="{{ figure.unit }}"/></td>
            <td strong="true"><n id="{{ figure.id }}" unit="{{ figure.unit }}"/></td>
          </tr>
        {% endfor %}
        {% for figure in key_changes %}
          <tr>
            <th>{{ figure.label }}</th>
            <td><n id="{{ figure.id }}.superseded" unit="{{ figure.unit }}"/></td>
            <td strong="true"><n id="{{ figure.id }}" unit="{{ figure.unit }}" or="－"/></td>
          </tr>
        {% endfor %}
      </table>
    {% endif %}
    {% if replaced | length > key_changes | length %}
      <list style="notes">
        <item>{% if key_changes or regrouped %}このほか、{% endif %}内訳や比較のために掲げた数値を改めています。</item>
      </list>
    {% endif %}
  </section>
{% endif %}

{% if site_url %}
  <section imprint="true">
    <p>これまでの単価は <a href="{{ site_url }}">{{ site_url }}</a> でご覧いただけます。</p>
  </section>
{% endif %}

{% if notes or contact or registration %}
  <section whole="true">
    <list style="notes">
      {% for note in notes %}
        <item>{{ note }}</item>
      {% endfor %}
    </list>
    {% if contact or registration %}
      <p style="contact">
        {% if contact %}お問い合わせ{% endif %}
        {% if registration %}
          {% if contact %}<br/>{% endif %}
          {{ registration.holder or "" }}（小売電気事業者登録番号 {{ registration.number }}）
        {% elif revision is defined %}
          <br/>{{ publisher }}
        {% endif %}
        {% for line in contact %}
          <br/>{{ line }}
        {% endfor %}
      </p>
    {% endif %}
  </section>
{% endif %}
