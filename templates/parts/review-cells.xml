{# Components of the review sheet. -#}

{% component review_notices(notices) %}
  {% for notice in notices %}「{{ notice.name }}」{% endfor %}
{% endcomponent %}

{# A class, with its plan where those `among` which it stands have several. #}
{% component review_class(price, among) %}
  {% set others = [other for other in among if other.plan != price.plan] %}
  {% if price.area %}{{ price.area }}&#160;{% endif %}
  {% if others and price.plan %}{{ price.plan }}&#160;{% endif %}
  {{ price.title }}{% if price.whose %}（{{ price.whose }}）{% endif %}
  {% set namesakes = [other for other in among if other.tariff == price.tariff and other.title == price.title and other.row != price.row] %}
  {% if namesakes and price.note %}（{{ price.note }}）{% endif %}
{% endcomponent %}

{# The cells of an amount on both sides. `absent` stands where there is none now. #}
{% component review_moved(moved, with_reason, absent) %}
  <td><n id="={{ moved.old or "" }}" or="－"/></td>
  <td strong="true"><n id="={{ moved.new or "" }}" or="{{ absent }}"/></td>
  <td><n id="={{ moved.difference or "" }}" signed="true" or="－"/></td>
  {% if with_reason %}<td align="left">{{ moved.reason or "" }}</td>{% endif %}
{% endcomponent %}

{# The cells of a change and of its causes. #}
{% component review_causes(moved) %}
  <td strong="true"><n id="={{ moved.difference or "" }}" signed="true" or="－"/></td>
  <td align="left">
    {% for cause in moved.causes %}
      {{ cause.name }}&#160;<n id="={{ cause.amount }}" signed="true"/>{% if not loop.last %}、{% endif %}
    {% endfor %}
  </td>
{% endcomponent %}
