<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="ja">
  <id>urn:nencho:bc789b25e17096a1</id>
  <title>【見本】燃料費等調整単価のお知らせ</title>
  <author><name>見本電力</name></author>
  <updated>2026-10-28T00:00:43+09:00</updated>
  <link rel="self" href="feed.xml"/>
  <link href="index.html"/>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-11:1</id>
    <title>【見本】2026年11月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-10-28T00:00:00+09:00</updated>
    <link href="2026-11/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-11/metered.total">▲7.73</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-10:1</id>
    <title>【見本】2026年10月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-09-27T00:00:00+09:00</updated>
    <link href="2026-10/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-10/metered.total">▲11.43</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-09:1</id>
    <title>【見本】2026年9月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-08-28T00:00:00+09:00</updated>
    <link href="2026-09/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-09/metered.total">▲12.93</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-08:1</id>
    <title>【見本】2026年8月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-07-28T00:00:00+09:00</updated>
    <link href="2026-08/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-08/metered.total">▲12.56</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-07:1</id>
    <title>【見本】2026年7月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-06-27T00:00:00+09:00</updated>
    <link href="2026-07/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-07/metered.total">▲9.57</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-06:1</id>
    <title>【見本】2026年6月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-05-28T00:00:00+09:00</updated>
    <link href="2026-06/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-06/metered.total">▲9.76</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-05:1</id>
    <title>【見本】2026年5月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-04-27T00:00:00+09:00</updated>
    <link href="2026-05/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-05/metered.total">▲9.83</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-04:1</id>
    <title>【見本】2026年4月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-03-28T00:00:00+09:00</updated>
    <link href="2026-04/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-04/metered.total">▲11.39</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-03:1</id>
    <title>【見本】2026年3月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-02-25T00:00:00+09:00</updated>
    <link href="2026-03/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-03/metered.total">▲14.50</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:nationwide:2026-03:1</id>
    <title>【見本】2026年3月分 全国のエリア別の単価</title>
    <updated>2026-01-29T00:00:00+09:00</updated>
    <link href="2026-03/nationwide/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「北海道エリア 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/hokkaido-legacy.metered.total">▲2.59</span>円/kWhです。<br/>「東北エリア 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/tohoku-legacy.metered.total">▲1.65</span>円/kWhです。<br/>「東京エリア 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/tokyo-legacy.metered.total">▲1.90</span>円/kWhです。<br/>「中部エリア 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/chubu-legacy.metered.total">▲3.54</span>円/kWhです。<br/>「北陸エリア 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/hokuriku-legacy.metered.total">▲2.08</span>円/kWhです。<br/>「関西エリア 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/kansai-legacy.metered.total">▲1.79</span>円/kWhです。<br/>「中国エリア 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/chugoku-legacy.metered.total">▲1.14</span>円/kWhです。<br/>「四国エリア 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/shikoku-legacy.metered.total">▲2.05</span>円/kWhです。<br/>「九州エリア 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/kyushu-legacy.metered.total">▲3.31</span>円/kWhです。<br/>「沖縄エリア（旧制度） 低圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="nationwide/2026-03/okinawa-legacy.metered.total">▲0.61</span>円/kWhです。<br/></div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-02:1</id>
    <title>【見本】2026年2月分 中国エリア 低圧（自由料金）</title>
    <updated>2026-01-28T00:00:00+09:00</updated>
    <link href="2026-02/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-02/metered.total">▲14.60</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2026-01:1</id>
    <title>【見本】2026年1月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-12-28T00:00:00+09:00</updated>
    <link href="2026-01/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2026-01/metered.total">▲10.12</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-free-low:2026-02:1</id>
    <title>【見本】2026年2月分 九州 低圧（電気供給条件・需給契約条件）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/kyushu-free-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき」の燃料費等調整単価は<span data-figure="kyushu-free-low/2026-02/metered.total">▲3.47</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-high:2026-02:1</id>
    <title>【見本】2026年2月分 九州 高圧・特別高圧（離島等供給約款）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/kyushu-islands-high/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧 1kWhにつき（500kW未満）」の燃料費等調整単価は<span data-figure="kyushu-islands-high/2026-02/high.total">▲3.02</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-low:2026-02:1</id>
    <title>【見本】2026年2月分 九州 低圧（離島等供給約款）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/kyushu-islands-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき」の燃料費等調整単価は<span data-figure="kyushu-islands-low/2026-02/metered.total">▲3.47</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-regulated-low:2026-02:1</id>
    <title>【見本】2026年2月分 九州 低圧（特定小売供給約款）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/kyushu-regulated-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき」の燃料費等調整単価は<span data-figure="kyushu-regulated-low/2026-02/metered.total">▲3.47</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-high:2026-02:1</id>
    <title>【見本】2026年2月分 沖縄 高圧・特別高圧</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/okinawa-high/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-high/2026-02/high.total">▲15.04</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-high-legacy:2026-02:1</id>
    <title>【見本】2026年2月分 沖縄 高圧・特別高圧（旧制度）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/okinawa-high-legacy/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-high-legacy/2026-02/high.total">1.33</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-low:2026-02:1</id>
    <title>【見本】2026年2月分 沖縄 低圧</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/okinawa-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「低圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-low/2026-02/metered.total">▲17.71</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-low-legacy:2026-02:1</id>
    <title>【見本】2026年2月分 沖縄 低圧（旧制度）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/okinawa-low-legacy/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「低圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-low-legacy/2026-02/metered.total">▲0.74</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-12:1</id>
    <title>【見本】2025年12月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-11-27T00:00:00+09:00</updated>
    <link href="2025-12/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-12/metered.total">▲10.23</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-11:1</id>
    <title>【見本】2025年11月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-10-28T00:00:00+09:00</updated>
    <link href="2025-11/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-11/metered.total">▲10.27</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-10:1</id>
    <title>【見本】2025年10月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-09-27T00:00:00+09:00</updated>
    <link href="2025-10/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-10/metered.total">▲12.33</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-09:1</id>
    <title>【見本】2025年9月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-08-28T00:00:00+09:00</updated>
    <link href="2025-09/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-09/metered.total">▲12.56</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-08:1</id>
    <title>【見本】2025年8月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-07-28T00:00:00+09:00</updated>
    <link href="2025-08/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-08/metered.total">▲11.85</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-07:1</id>
    <title>【見本】2025年7月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-06-27T00:00:00+09:00</updated>
    <link href="2025-07/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-07/metered.total">▲9.39</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-06:1</id>
    <title>【見本】2025年6月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-05-28T00:00:00+09:00</updated>
    <link href="2025-06/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-06/metered.total">▲8.84</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-05:1</id>
    <title>【見本】2025年5月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-04-27T00:00:00+09:00</updated>
    <link href="2025-05/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-05/metered.total">▲8.54</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-04:1</id>
    <title>【見本】2025年4月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-03-28T00:00:00+09:00</updated>
    <link href="2025-04/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-04/metered.total">▲9.70</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-low:2025-04:2</id>
    <title>【見本】【訂正】2025年4月分 九州 低圧（離島等供給約款）</title>
    <updated>2025-03-21T00:00:01+09:00</updated>
    <link href="2025-04/kyushu-islands-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき」の燃料費等調整単価は<span data-figure="kyushu-islands-low/2025-04/metered.total">0.55</span>円/kWhです。訂正の理由：貿易統計の訂正に合わせて、平均石炭価格を改めました。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-high:2025-04:1</id>
    <title>【見本】2025年4月分 九州 高圧・特別高圧（離島等供給約款）</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/kyushu-islands-high/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧 1kWhにつき（500kW未満）」の燃料費等調整単価は<span data-figure="kyushu-islands-high/2025-04/high.total">▲0.05</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-revision-2025:2025-04:1</id>
    <title>【見本】2025年4月分 九州 離島等供給約款・電気最終保障供給約款</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/kyushu-revision-2025/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">電気料金等の見直し概要を公表しました。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-high:2025-04:1</id>
    <title>【見本】2025年4月分 沖縄 高圧・特別高圧</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/okinawa-high/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-high/2025-04/high.total">▲11.10</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-high-legacy:2025-04:1</id>
    <title>【見本】2025年4月分 沖縄 高圧・特別高圧（旧制度）</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/okinawa-high-legacy/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-high-legacy/2025-04/high.total">5.19</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-low:2025-04:1</id>
    <title>【見本】2025年4月分 沖縄 低圧</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/okinawa-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「低圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-low/2025-04/metered.total">▲12.09</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-low-legacy:2025-04:1</id>
    <title>【見本】2025年4月分 沖縄 低圧（旧制度）</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/okinawa-low-legacy/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「低圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-low-legacy/2025-04/metered.total">4.80</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-03:1</id>
    <title>【見本】2025年3月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-02-25T00:00:00+09:00</updated>
    <link href="2025-03/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-03/metered.total">▲11.03</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-02:1</id>
    <title>【見本】2025年2月分 中国エリア 低圧（自由料金）</title>
    <updated>2025-01-28T00:00:00+09:00</updated>
    <link href="2025-02/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-02/metered.total">▲11.17</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2025-01:1</id>
    <title>【見本】2025年1月分 中国エリア 低圧（自由料金）</title>
    <updated>2024-12-28T00:00:00+09:00</updated>
    <link href="2025-01/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2025-01/metered.total">▲8.67</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2024-12:1</id>
    <title>【見本】2024年12月分 中国エリア 低圧（自由料金）</title>
    <updated>2024-11-27T00:00:00+09:00</updated>
    <link href="2024-12/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2024-12/metered.total">▲8.44</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:chugoku:2024-11:1</id>
    <title>【見本】2024年11月分 中国エリア 低圧（自由料金）</title>
    <updated>2024-10-28T00:00:00+09:00</updated>
    <link href="2024-11/chugoku/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「1kWhにつき」の燃料費等調整単価は<span data-figure="chugoku/2024-11/metered.total">▲10.69</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-low:2019-10:1</id>
    <title>【見本】2019年10月分 九州 低圧（離島等供給約款）</title>
    <updated>2019-08-29T00:00:00+09:00</updated>
    <link href="2019-10/kyushu-islands-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき（消費税率8%）」の燃料費等調整単価は<span data-figure="kyushu-islands-low/2019-10/metered.total">▲0.57</span>円/kWhです。</div></content>
  </entry>
</feed>
