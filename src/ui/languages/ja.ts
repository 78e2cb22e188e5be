// Japanese. Made by a language model.
export default {
  // The map
  Map: '地図',
  'Zoom in': '拡大',
  'Zoom out': '縮小',
  Close: '閉じる',
  'Turn north up': '北を上にする',
  'Full screen': '全画面表示',
  'Leave full screen': '全画面表示を終了',
  Basemap: '背景地図',
  Layers: 'レイヤー',
  'Show in 2D': '2Dで表示',
  'Show in 3D': '3Dで表示',
  'Use Ctrl + scroll to zoom the map': 'Ctrl を押しながらスクロールしてズームします',
  'Use ⌘ + scroll to zoom the map': '⌘ を押しながらスクロールしてズームします',
  'Use two fingers to move the map': '2本の指で地図を動かします',
  'This map loads content from {hosts}, which will see your IP address.':
    'この地図は {hosts} からコンテンツを読み込みます。その際、IPアドレスが送信されます。',
  'Load the map': '地図を読み込む',
  'Loading {name}: {amount}': '{name} を読み込み中: {amount}',
  'Reading {name}: {amount}': '{name} を解析中: {amount}',
  Stop: '停止',
  'The data is stale: it is from {time}. Trying again.':
    'データが古くなっています（{time} 時点）。再試行しています。',
  'Zoom in to see {name}.': '{name}を見るには拡大してください。',
  'this layer': 'このレイヤー',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    'グラフィックカードが3D表示を停止したため、平面の地図を表示しています。',
  Marker: 'マーカー',
  Markers: 'マーカー',
  'More markers': 'その他のマーカー',
  'Cluster of {count} markers': '{count}個のマーカーのグループ',
  Details: '詳細',
  'Follow again': '追跡を再開',
  'Previous stop': '前の地点',
  'Next stop': '次の地点',
  'Play the tour': 'ツアーを再生',
  'Pause the tour': 'ツアーを一時停止',

  // Panels
  Legend: '凡例',
  Other: 'その他',
  'No data': 'データなし',
  All: 'すべて',
  'Under {high}': '{high}未満',
  '{low} or more': '{low}以上',
  '{low} to {high}': '{low}～{high}',
  '{count} of {total}': '{total}件中{count}件',
  Search: '検索',
  'Search {name}': '{name}を検索',
  'Search to see more.': 'ほかの項目は検索してください。',
  'Nothing matches.': '該当するものはありません。',
  Yes: 'はい',
  No: 'いいえ',
  Clear: 'クリア',
  Play: '再生',
  Pause: '一時停止',
  '{name}, from': '{name}（下限）',
  '{name}, to': '{name}（上限）',
  List: '一覧',
  'There is nothing to list.': '表示する項目がありません。',
  'Nothing is in view.': '表示範囲には何もありません。',
  'Show {name} on the map': '{name}を地図に表示',
  'Near me': '現在地周辺',
  Region: '地域',
  'Results: {count}': '結果: {count}件',
  'Searching…': '検索中…',
  'Press Enter to search for an address.': 'Enter キーで住所を検索します。',
  'Nothing was found.': '見つかりませんでした。',
  'The search is not available. Try again.': '検索を利用できません。もう一度お試しください。',
  'Allow the map to search for addresses.': '地図による住所の検索を許可してください。',
  'Chosen position': '選択した位置',
  'Tap the map to choose a place.': '地図をタップして場所を選びます。',
  'Choose the middle of the map': '地図の中心を選択',
  'Use my location': '現在地を使用',
  'Choose a place on the map.': '地図上で場所を選んでください。',
  Elevation: '標高',
  Distance: '距離',
  Ascent: '上り',
  Descent: '下り',
  Highest: '最高地点',
  Time: '時間',
  'This track has no heights.': 'このルートには標高データがありません。',
  'There is no track to show.': '表示するルートがありません。',

  // Location and fences
  'Show my location': '現在地を表示',
  'This site may not see your location. Allow it in the settings of your browser.':
    'このサイトは位置情報を利用できません。ブラウザの設定で許可してください。',
  'Your location is not available. Check that location services are on.':
    '位置情報を取得できません。位置情報サービスがオンか確認してください。',
  'Finding your location took too long. Try again with a clear view of the sky.':
    '位置情報の取得に時間がかかりすぎました。空の見える場所でもう一度お試しください。',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    'このページは位置情報を要求できません。管理者が Permissions-Policy と外側のすべてのフレームで geolocation を許可する必要があります。',
  'Your location is only available to pages on https.':
    '位置情報は https のページでのみ利用できます。',
  'You entered {fence}': '{fence}に入りました',
  '{subject} entered {fence}': '{subject}が{fence}に入りました',
  'You left {fence}': '{fence}を出ました',
  '{subject} left {fence}': '{subject}が{fence}を出ました',
  'You are staying in {fence}': '{fence}に滞在しています',
  '{subject} is staying in {fence}': '{subject}が{fence}に滞在しています',
  'You passed through {fence}': '{fence}を通過しました',
  '{subject} passed through {fence}': '{subject}が{fence}を通過しました',
  'This site cannot show notifications.': 'このサイトは通知を表示できません。',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    '区域を保存できません。ブラウザのストレージがいっぱいか、ブロックされています。',

  // Drawing
  'Drawing tools': '描画ツール',
  Editing: '編集',
  'Draw a point': '点を描く',
  'Draw a line': '線を描く',
  'Draw a polygon': '多角形を描く',
  'Draw a rectangle': '長方形を描く',
  'Draw a circle': '円を描く',
  'Draw freehand': 'フリーハンドで描く',
  'Cut a hole': '穴をあける',
  Undo: '元に戻す',
  Redo: 'やり直す',
  Combine: '結合',
  'Split up': '分割',
  Delete: '削除',
  Finish: '完了',
  Cancel: 'キャンセル',
  Point: '点',
  Line: '線',
  Polygon: '多角形',
  Rectangle: '長方形',
  Circle: '円',
  'Group of shapes': '図形のグループ',
  '{count} shapes': '{count}個の図形',
  'Length {length}': '長さ {length}',
  'Perimeter {length}': '周囲 {length}',
  'Radius {length}': '半径 {length}',
  'Area {area}': '面積 {area}',
  'Choose a place for the point.': '点を置く場所を選んでください。',
  'Choose a corner, or drag.': '角を選ぶか、ドラッグしてください。',
  'Choose the opposite corner.': '反対側の角を選んでください。',
  'Choose the centre, or drag from it.': '中心を選ぶか、中心からドラッグしてください。',
  'Choose a place on the rim.': '円周上の位置を選んでください。',
  'Drag to draw.': 'ドラッグして描きます。',
  'Choose the first point.': '最初の点を選んでください。',
  'Choose the next point.': '次の点を選んでください。',
  'Add points, or choose the first one to finish.': '点を追加するか、最初の点を選んで完了します。',
  'Add points, or choose the last one to finish.': '点を追加するか、最後の点を選んで完了します。',
  'Start the hole inside a polygon.': '穴は多角形の内側から描き始めてください。',
  'Added: {shape}.': '追加しました: {shape}。',
  'Moved: {shape}.': '移動しました: {shape}。',
  'Changed: {shape}.': '変更しました: {shape}。',
  'Deleted: {shape}.': '削除しました: {shape}。',
  'Selected: {shape}.': '選択しました: {shape}。',
  'Combined.': '結合しました。',
  'Split up.': '分割しました。',
  'Undone.': '元に戻しました。',
  'Redone.': 'やり直しました。',
  'Point {number}, at latitude {lat}, longitude {lon}.': '点{number}、緯度{lat}、経度{lon}。',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    '頂点{number}（全{count}個）、緯度{lat}、経度{lon}。',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N と P で次と前の図形を選択します。矢印キーで移動し、Enter で編集します。',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N と P で頂点を選択します。矢印キーで移動、I で挿入、Delete で削除します。',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    '矢印キーで十字カーソルを動かします。スペースで点を置き、Enter で完了、Escape でキャンセルします。',
  'Select a vertex that has an edge after it.': '後ろに辺が続く頂点を選択してください。',
  'A rectangle or a circle keeps all its vertices.': '長方形と円の頂点は増減できません。',
  'Only one shape is allowed.': '図形は1つだけ描けます。',
  'At most {count} shapes are allowed.': '図形は{count}個まで描けます。',
  'A hole must lie inside the outline, and cross no edge.':
    '穴は輪郭の内側に収め、辺と交差しないようにしてください。',
  'The outline must enclose an area, and must not cross itself.':
    '輪郭は領域を囲み、自身と交差しないようにしてください。',
  'A line needs two different points.': '線には異なる2つの点が必要です。',
  'The area must be at least {area}.': '面積は{area}以上にしてください。',
  'The area must be at most {area}.': '面積は{area}以下にしてください。',
  'Stay inside the marked boundary.': '示された境界の内側に描いてください。',
  'This shape is not allowed.': 'この図形は使用できません。',
  'The feature has no geometry.': 'この地物にはジオメトリがありません。',
  '{count} of {total} shapes were left out. {reason}':
    '{total}個中{count}個の図形を除外しました。{reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    '保存済みの図が読み込まれていないため、この図は送信できません。',
  'Draw a shape on the map.': '地図上に図形を描いてください。',

  // Offline areas
  'Offline areas': 'オフラインエリア',
  'Saved areas': '保存済みのエリア',
  'Name of the area': 'エリアの名前',
  'Area {number}': 'エリア{number}',
  'Save this area': 'このエリアを保存',
  'Estimating…': '見積もり中…',
  '{tiles} tiles, about {size}': 'タイル{tiles}枚、約{size}',
  '{loaded} of {total} tiles': 'タイル{total}枚中{loaded}枚',
  'This area is too large. Zoom in to save it.':
    'エリアが広すぎます。拡大してから保存してください。',
  Incomplete: '未完了',
  Keep: '残す',
  'Cancelled.': 'キャンセルしました。',
  'Saving “{name}”': '「{name}」を保存中',
  'Saved “{name}”.': '「{name}」を保存しました。',
  'Refresh “{name}”': '「{name}」を更新',
  'Resume “{name}”': '「{name}」を再開',
  'Delete “{name}”': '「{name}」を削除',
  'Delete “{name}”?': '「{name}」を削除しますか？',
  'Deleted “{name}”.': '「{name}」を削除しました。',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    'このサイトのストレージがいっぱいです。保存済みのエリアを削除するか、小さいエリアを保存してください。',

  // Licences
  Licence: 'ライセンス',
  'Licence key': 'ライセンスキー',
  'Your licence key': 'お客様のライセンスキー',
  Activate: '有効化',
  'Buy a licence': 'ライセンスを購入',
  'Check again': '再確認',
  'Renew now': '今すぐ更新',
  'Deactivate…': '無効化…',
  Deactivate: '無効化',
  'Keep it': 'そのまま使う',
  'Try online': 'オンラインで試す',
  'Open the checkout': '支払いページを開く',
  'No camera?': 'カメラがない場合',
  Request: 'リクエスト',
  'Key from the phone': 'スマートフォンに表示されたキー',
  'QR code of the request': 'リクエストのQRコード',
  'QR code of the checkout': '支払いページのQRコード',
  'One moment…': 'お待ちください…',
  'Waiting for the payment…': '支払いを待っています…',
  'Contacting the licence server…': 'ライセンスサーバーに接続中…',
  '{name} needs a licence for “{product}”.': '{name}には「{product}」のライセンスが必要です。',
  'Enter your licence key, or buy a licence.':
    'ライセンスキーを入力するか、ライセンスを購入してください。',
  'Active on this device.': 'この端末で有効です。',
  'It is valid until {date}.': '{date}まで有効です。',
  'Connect to the internet before {date} to keep using it.':
    '使い続けるには{date}までにインターネットに接続してください。',
  'Keep it: you need it to move the licence to another device.':
    '大切に保管してください。ライセンスを別の端末に移すときに必要です。',
  'The licence is free for another device.': 'ライセンスを別の端末で使えるようになりました。',
  'The licence has been revoked.': 'ライセンスは取り消されました。',
  'The licence has expired.': 'ライセンスの有効期限が切れました。',
  'The licence could not be renewed in time.': 'ライセンスを期限内に更新できませんでした。',
  'The licence is overdue for renewal.': 'ライセンスの更新期限を過ぎています。',
  'The licence stops working here at once, and can then be activated on another device.':
    'ライセンスはこの端末ですぐに無効になり、別の端末で有効化できるようになります。',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    'ライセンスはこの端末では使えなくなりました。別の端末で使うには、このコードをスマートフォンで読み取ってください。',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    'ライセンスサーバーに接続できません。このコードをスマートフォンで読み取り、表示されたキーを入力してください。',
  'Open {address} on another device, and paste this:':
    '別の端末で {address} を開き、次の内容を貼り付けてください。',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    'ここで支払うか、コードを読み取ってスマートフォンで支払ってください。ライセンスは自動で有効になります。',
  'The licence server cannot be reached. Check the connection and try again.':
    'ライセンスサーバーに接続できません。接続を確認して、もう一度お試しください。',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    'ライセンスサーバーに接続できません。完了するには、コードをスマートフォンで読み取ってください。',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    'ライセンスキーの形式ではありません。例: 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    'スマートフォンのキーは英数字20文字です。入力内容を確認してください。',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    'このキーはこの端末のリクエストと一致しません。確認するか、コードをもう一度読み取ってください。',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    'ライセンスサーバーの応答はここでは無効です。販売元による公開鍵の確認が必要です。',
  'The licence seems to have expired already. Check the date on this device.':
    'ライセンスはすでに期限切れのようです。この端末の日付を確認してください。',
  'No request is waiting for this key. Start again.':
    'このキーを待っているリクエストはありません。最初からやり直してください。',
  'There is no licence on this device. Activate one first.':
    'この端末にはライセンスがありません。先に有効化してください。',
  'This device has a licence already. Deactivate that one first.':
    'この端末にはすでにライセンスがあります。先に無効化してください。',
  'A deactivation is under way. Finish it first.': '無効化の手続き中です。先に完了してください。',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    '購入はキャンセルされました。支払い済みの場合は、販売元にキーをお問い合わせください。',
  'Licences need a secure page. Open it with https, or on localhost.':
    'ライセンスには安全なページが必要です。https または localhost で開いてください。',
  'The checkout has no web address. Tell the seller.':
    '支払いページのアドレスがありません。販売元にお知らせください。',
  'The licence was stored by a newer version of this page. Load that version.':
    'ライセンスはこのページの新しいバージョンで保存されています。そのバージョンを読み込んでください。',
  'The browser cannot store the licence. Allow this site to keep data.':
    'ブラウザがライセンスを保存できません。このサイトのデータ保存を許可してください。',
  'This licence key is not known. Check it against your receipt.':
    'このライセンスキーは登録されていません。領収書と照合してください。',
  'This licence key is for another product. Use the key for this one.':
    'このライセンスキーは別の製品用です。この製品のキーを使用してください。',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    'このライセンスは別の端末で使用中です。その端末で無効化するか、販売元に解除を依頼してください。',
  'This licence has expired. Ask the seller to extend it.':
    'このライセンスは期限切れです。販売元に延長を依頼してください。',
  'This licence has been revoked. Contact the seller.':
    'このライセンスは取り消されました。販売元にお問い合わせください。',
  'This licence was released from this device. Activate it again to use it here.':
    'このライセンスはこの端末から解除されました。ここで使うには、もう一度有効化してください。',
  'This request has been used already. Start again on the device, to make a new one.':
    'このリクエストは使用済みです。端末で最初からやり直し、新しく作成してください。',
  'This request is damaged or incomplete. Scan or copy it again.':
    'このリクエストは破損しているか不完全です。もう一度読み取るかコピーしてください。',
  'This purchase has expired. If you paid, ask the seller for your key.':
    'この購入は期限切れです。支払い済みの場合は、販売元にキーをお問い合わせください。',
  'There were too many requests. Try again in a minute.':
    'リクエストが多すぎます。1分後にもう一度お試しください。',
};
