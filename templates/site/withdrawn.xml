{# The page that takes the place of a notice that was withdrawn. -#}
<document>
  {% set title = "お知らせの取り下げ" %}
  {% set kicker = month %}
  {% set subtitle = name %}
  {% include "parts/header.xml" %}

  <p style="alert">ここに掲載していた{{ month }}のお知らせは、{{ date }}に取り下げました。理由：{{ reason }}</p>
  <p>すでにご覧になった内容は、お使いにならないでください。<a href="../../index.html">最新の単価の一覧へ</a></p>

  {% include "parts/closing.xml" %}
</document>
