{# The Atom feed, with an entry for each of the latest editions. It is written as it stands here, so a line break
   within a text is printed unless a `-` in the next tag removes it. -#}
{% set usual_name = labels.figure["row.fuel" if fuel_alone else "row.total"] -%}
{% set price_name = usual_name if total_name is none else (total_name or labels.word.adjustment) -%}
<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="ja">
  <id>{{ id }}</id>
  <title>{% if sample %}【見本】{% endif %}{{ price_name }}のお知らせ</title>
  <author><name>{{ author }}</name></author>
  <updated>{{ updated }}T{{ time }}+09:00</updated>
  <link rel="self" href="{{ base }}feed.xml"/>
  <link href="{{ base }}index.html"/>
  {%- for entry in entries %}
  <entry>
    <id>{{ id }}:{{ entry.key }}</id>
    <title>
      {%- if entry.sample %}【見本】{% endif %}
      {%- if entry.reason %}【訂正】{% elif entry.withdrawals %}【再掲載】{% endif %}
      {{- entry.month }} {{ entry.name -}}
    </title>
    <updated>{{ entry.date }}T{{ entry.time }}+09:00</updated>
    <link href="{{ base }}{{ entry.path }}/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">
      {%- for price in entry.prices -%}
        「{{ price.row }}」の{{ price.total_name or labels.figure["row.fuel" if price.fuel_alone else "row.total"] }}
        {%- for term in price.later_terms %}（{{ term.label }}を除く）{% endfor -%}
        は<span data-figure="{{ price.total }}">{{ price.value }}</span>{{ price.unit }}です。
        {%- if entry.prices | length > 1 %}<br/>{% endif %}
      {%- endfor %}
      {%- if not entry.prices %}電気料金等の見直し概要を公表しました。{% endif %}
      {%- for withdrawal in entry.withdrawals -%}
        先に掲載したお知らせは、{{ withdrawal.date }}に取り下げました（理由：{{ withdrawal.reason }}）。
      {%- endfor %}
      {%- if entry.reason %}訂正の理由：{{ entry.reason }}{% endif -%}
    </div></content>
  </entry>
  {%- endfor %}
</feed>
