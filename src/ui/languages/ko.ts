// Korean. Made by a language model.
export default {
  // The map
  Map: '지도',
  'Zoom in': '확대',
  'Zoom out': '축소',
  Close: '닫기',
  'Turn north up': '북쪽을 위로',
  'Full screen': '전체 화면',
  'Leave full screen': '전체 화면 종료',
  Basemap: '배경 지도',
  Layers: '레이어',
  'Show in 2D': '2D로 보기',
  'Show in 3D': '3D로 보기',
  'Use Ctrl + scroll to zoom the map': 'Ctrl 키를 누른 채 스크롤하여 확대/축소하세요',
  'Use ⌘ + scroll to zoom the map': '⌘ 키를 누른 채 스크롤하여 확대/축소하세요',
  'Use two fingers to move the map': '두 손가락으로 지도를 움직이세요',
  'This map loads content from {hosts}, which will see your IP address.':
    '이 지도는 {hosts}에서 콘텐츠를 불러오며, 이때 IP 주소가 전달됩니다.',
  'Load the map': '지도 불러오기',
  'Loading {name}: {amount}': '{name} 불러오는 중: {amount}',
  'Reading {name}: {amount}': '{name} 읽는 중: {amount}',
  Stop: '중지',
  'The data is stale: it is from {time}. Trying again.':
    '데이터가 최신이 아닙니다({time} 기준). 다시 시도하는 중입니다.',
  'Zoom in to see {name}.': '확대하면 {name} 내용이 표시됩니다.',
  'this layer': '이 레이어',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    '그래픽 카드가 3D 보기를 중단하여 지금은 평면 지도로 표시합니다.',
  Marker: '마커',
  Markers: '마커',
  'More markers': '마커 더 보기',
  'Cluster of {count} markers': '마커 {count}개 묶음',
  Details: '세부 정보',
  'Follow again': '다시 따라가기',
  'Previous stop': '이전 지점',
  'Next stop': '다음 지점',
  'Play the tour': '투어 재생',
  'Pause the tour': '투어 일시정지',

  // Panels
  Legend: '범례',
  Other: '기타',
  'No data': '데이터 없음',
  All: '전체',
  'Under {high}': '{high} 미만',
  '{low} or more': '{low} 이상',
  '{low} to {high}': '{low}~{high}',
  '{count} of {total}': '{total}개 중 {count}개',
  Search: '검색',
  'Search {name}': '{name} 검색',
  'Search to see more.': '더 보려면 검색하세요.',
  'Nothing matches.': '일치하는 항목이 없습니다.',
  Yes: '예',
  No: '아니요',
  Clear: '지우기',
  Play: '재생',
  Pause: '일시정지',
  '{name}, from': '{name}, 시작',
  '{name}, to': '{name}, 끝',
  List: '목록',
  'There is nothing to list.': '표시할 항목이 없습니다.',
  'Nothing is in view.': '현재 화면에 항목이 없습니다.',
  'Show {name} on the map': '지도에서 {name} 보기',
  'Near me': '내 주변',
  Region: '지역',
  'Results: {count}': '결과: {count}개',
  'Searching…': '검색 중…',
  'Press Enter to search for an address.': '주소를 검색하려면 Enter 키를 누르세요.',
  'Nothing was found.': '검색 결과가 없습니다.',
  'The search is not available. Try again.': '검색을 사용할 수 없습니다. 다시 시도하세요.',
  'Allow the map to search for addresses.': '지도의 주소 검색을 허용하세요.',
  'Chosen position': '선택한 위치',
  'Tap the map to choose a place.': '지도를 눌러 장소를 선택하세요.',
  'Choose the middle of the map': '지도 중심 선택',
  'Use my location': '내 위치 사용',
  'Choose a place on the map.': '지도에서 장소를 선택하세요.',
  Elevation: '고도',
  Distance: '거리',
  Ascent: '오르막',
  Descent: '내리막',
  Highest: '최고 지점',
  Time: '시간',
  'This track has no heights.': '이 경로에는 고도 정보가 없습니다.',
  'There is no track to show.': '표시할 경로가 없습니다.',

  // Location and fences
  'Show my location': '내 위치 표시',
  'This site may not see your location. Allow it in the settings of your browser.':
    '이 사이트는 위치에 접근할 수 없습니다. 브라우저 설정에서 허용하세요.',
  'Your location is not available. Check that location services are on.':
    '위치를 확인할 수 없습니다. 위치 서비스가 켜져 있는지 확인하세요.',
  'Finding your location took too long. Try again with a clear view of the sky.':
    '위치 확인이 너무 오래 걸렸습니다. 하늘이 트인 곳에서 다시 시도하세요.',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    '이 페이지는 위치를 요청할 수 없습니다. 운영자가 Permissions-Policy와 바깥의 모든 프레임에서 geolocation을 허용해야 합니다.',
  'Your location is only available to pages on https.':
    '위치는 https 페이지에서만 사용할 수 있습니다.',
  'You entered {fence}': '{fence}에 들어왔습니다',
  '{subject} entered {fence}': '{subject}: {fence}에 들어왔습니다',
  'You left {fence}': '{fence}에서 나갔습니다',
  '{subject} left {fence}': '{subject}: {fence}에서 나갔습니다',
  'You are staying in {fence}': '{fence}에 머무르고 있습니다',
  '{subject} is staying in {fence}': '{subject}: {fence}에 머무르고 있습니다',
  'You passed through {fence}': '{fence} 구역을 통과했습니다',
  '{subject} passed through {fence}': '{subject}: {fence} 구역을 통과했습니다',
  'This site cannot show notifications.': '이 사이트는 알림을 표시할 수 없습니다.',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    '구역을 저장할 수 없습니다. 브라우저 저장 공간이 가득 찼거나 차단되었습니다.',

  // Drawing
  'Drawing tools': '그리기 도구',
  Editing: '편집',
  'Draw a point': '점 그리기',
  'Draw a line': '선 그리기',
  'Draw a polygon': '다각형 그리기',
  'Draw a rectangle': '사각형 그리기',
  'Draw a circle': '원 그리기',
  'Draw freehand': '자유롭게 그리기',
  'Cut a hole': '구멍 내기',
  Undo: '실행 취소',
  Redo: '다시 실행',
  Combine: '합치기',
  'Split up': '나누기',
  Delete: '삭제',
  Finish: '완료',
  Cancel: '취소',
  Point: '점',
  Line: '선',
  Polygon: '다각형',
  Rectangle: '사각형',
  Circle: '원',
  'Group of shapes': '도형 그룹',
  '{count} shapes': '도형 {count}개',
  'Length {length}': '길이 {length}',
  'Perimeter {length}': '둘레 {length}',
  'Radius {length}': '반지름 {length}',
  'Area {area}': '면적 {area}',
  'Choose a place for the point.': '점을 놓을 위치를 선택하세요.',
  'Choose a corner, or drag.': '모서리를 선택하거나 드래그하세요.',
  'Choose the opposite corner.': '반대쪽 모서리를 선택하세요.',
  'Choose the centre, or drag from it.': '중심을 선택하거나 중심에서 드래그하세요.',
  'Choose a place on the rim.': '원 둘레의 한 지점을 선택하세요.',
  'Drag to draw.': '드래그하여 그리세요.',
  'Choose the first point.': '첫 번째 점을 선택하세요.',
  'Choose the next point.': '다음 점을 선택하세요.',
  'Add points, or choose the first one to finish.':
    '점을 추가하거나 첫 번째 점을 선택하여 완료하세요.',
  'Add points, or choose the last one to finish.':
    '점을 추가하거나 마지막 점을 선택하여 완료하세요.',
  'Start the hole inside a polygon.': '구멍은 다각형 안에서 시작하세요.',
  'Added: {shape}.': '추가됨: {shape}.',
  'Moved: {shape}.': '이동됨: {shape}.',
  'Changed: {shape}.': '변경됨: {shape}.',
  'Deleted: {shape}.': '삭제됨: {shape}.',
  'Selected: {shape}.': '선택됨: {shape}.',
  'Combined.': '합쳤습니다.',
  'Split up.': '나누었습니다.',
  'Undone.': '실행을 취소했습니다.',
  'Redone.': '다시 실행했습니다.',
  'Point {number}, at latitude {lat}, longitude {lon}.': '점 {number}, 위도 {lat}, 경도 {lon}.',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    '꼭짓점 {count}개 중 {number}번, 위도 {lat}, 경도 {lon}.',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N과 P로 다음 및 이전 도형을 선택합니다. 화살표 키로 옮기고 Enter로 편집합니다.',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N과 P로 꼭짓점을 선택합니다. 화살표 키로 옮기고, I로 삽입하고, Delete로 삭제합니다.',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    '화살표 키로 십자선을 옮깁니다. Space로 점을 찍고, Enter로 완료하고, Escape로 취소합니다.',
  'Select a vertex that has an edge after it.': '뒤에 변이 이어지는 꼭짓점을 선택하세요.',
  'A rectangle or a circle keeps all its vertices.': '사각형과 원은 꼭짓점을 모두 유지합니다.',
  'Only one shape is allowed.': '도형은 하나만 허용됩니다.',
  'At most {count} shapes are allowed.': '도형은 최대 {count}개까지 허용됩니다.',
  'A hole must lie inside the outline, and cross no edge.':
    '구멍은 윤곽선 안에 있어야 하며 변과 교차하면 안 됩니다.',
  'The outline must enclose an area, and must not cross itself.':
    '윤곽선은 영역을 둘러싸야 하며 스스로 교차하면 안 됩니다.',
  'A line needs two different points.': '선에는 서로 다른 두 점이 필요합니다.',
  'The area must be at least {area}.': '면적은 {area} 이상이어야 합니다.',
  'The area must be at most {area}.': '면적은 {area} 이하여야 합니다.',
  'Stay inside the marked boundary.': '표시된 경계 안에 그리세요.',
  'This shape is not allowed.': '이 도형은 허용되지 않습니다.',
  'The feature has no geometry.': '이 객체에는 도형 정보가 없습니다.',
  '{count} of {total} shapes were left out. {reason}':
    '도형 {total}개 중 {count}개를 제외했습니다. {reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    '저장된 그림을 불러오지 못해 이 그림을 보낼 수 없습니다.',
  'Draw a shape on the map.': '지도에 도형을 그리세요.',

  // Offline areas
  'Offline areas': '오프라인 지역',
  'Saved areas': '저장된 지역',
  'Name of the area': '지역 이름',
  'Area {number}': '지역 {number}',
  'Save this area': '이 지역 저장',
  'Estimating…': '계산 중…',
  '{tiles} tiles, about {size}': '타일 {tiles}개, 약 {size}',
  '{loaded} of {total} tiles': '타일 {total}개 중 {loaded}개',
  'This area is too large. Zoom in to save it.': '지역이 너무 넓습니다. 확대한 뒤 저장하세요.',
  Incomplete: '미완료',
  Keep: '유지',
  'Cancelled.': '취소했습니다.',
  'Saving “{name}”': '“{name}” 저장 중',
  'Saved “{name}”.': '“{name}” 저장 완료.',
  'Refresh “{name}”': '“{name}” 새로 고침',
  'Resume “{name}”': '“{name}” 이어받기',
  'Delete “{name}”': '“{name}” 삭제',
  'Delete “{name}”?': '“{name}” 지역을 삭제할까요?',
  'Deleted “{name}”.': '“{name}” 삭제 완료.',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    '이 사이트의 저장 공간이 가득 찼습니다. 저장된 지역을 삭제하거나 더 작은 지역을 저장하세요.',

  // Licences
  Licence: '라이선스',
  'Licence key': '라이선스 키',
  'Your licence key': '내 라이선스 키',
  Activate: '활성화',
  'Buy a licence': '라이선스 구매',
  'Check again': '다시 확인',
  'Renew now': '지금 갱신',
  'Deactivate…': '비활성화…',
  Deactivate: '비활성화',
  'Keep it': '유지',
  'Try online': '온라인으로 시도',
  'Open the checkout': '결제 페이지 열기',
  'No camera?': '카메라가 없나요?',
  Request: '요청',
  'Key from the phone': '휴대전화에 표시된 키',
  'QR code of the request': '요청 QR 코드',
  'QR code of the checkout': '결제 QR 코드',
  'One moment…': '잠시만 기다려 주세요…',
  'Waiting for the payment…': '결제를 기다리는 중…',
  'Contacting the licence server…': '라이선스 서버에 연결 중…',
  '{name} needs a licence for “{product}”.': '{name}에는 “{product}” 라이선스가 필요합니다.',
  'Enter your licence key, or buy a licence.': '라이선스 키를 입력하거나 라이선스를 구매하세요.',
  'Active on this device.': '이 기기에서 활성화되어 있습니다.',
  'It is valid until {date}.': '{date}까지 유효합니다.',
  'Connect to the internet before {date} to keep using it.':
    '계속 사용하려면 {date} 전에 인터넷에 연결하세요.',
  'Keep it: you need it to move the licence to another device.':
    '잘 보관하세요. 라이선스를 다른 기기로 옮길 때 필요합니다.',
  'The licence is free for another device.': '이제 다른 기기에서 라이선스를 사용할 수 있습니다.',
  'The licence has been revoked.': '라이선스가 철회되었습니다.',
  'The licence has expired.': '라이선스가 만료되었습니다.',
  'The licence could not be renewed in time.': '라이선스를 제때 갱신하지 못했습니다.',
  'The licence is overdue for renewal.': '라이선스 갱신 기한이 지났습니다.',
  'The licence stops working here at once, and can then be activated on another device.':
    '라이선스가 이 기기에서 즉시 중지되며, 이후 다른 기기에서 활성화할 수 있습니다.',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    '이 기기에서는 라이선스가 더 이상 작동하지 않습니다. 다른 기기에서 쓰려면 휴대전화로 이 코드를 스캔하세요.',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    '라이선스 서버에 연결할 수 없습니다. 휴대전화로 이 코드를 스캔한 뒤 표시되는 키를 입력하세요.',
  'Open {address} on another device, and paste this:':
    '다른 기기에서 {address} 주소를 열고 다음을 붙여넣으세요.',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    '여기서 결제하거나 코드를 스캔하여 휴대전화로 결제하세요. 라이선스는 자동으로 활성화됩니다.',
  'The licence server cannot be reached. Check the connection and try again.':
    '라이선스 서버에 연결할 수 없습니다. 연결을 확인하고 다시 시도하세요.',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    '라이선스 서버에 연결할 수 없습니다. 완료하려면 휴대전화로 코드를 스캔하세요.',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    '라이선스 키 형식이 아닙니다. 예: 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    '휴대전화의 키는 영문자와 숫자 20자입니다. 입력한 내용을 확인하세요.',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    '이 키는 이 기기의 요청과 맞지 않습니다. 확인하거나 코드를 다시 스캔하세요.',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    '라이선스 서버의 응답이 여기서는 유효하지 않습니다. 판매자가 공개 키를 확인해야 합니다.',
  'The licence seems to have expired already. Check the date on this device.':
    '라이선스가 이미 만료된 것 같습니다. 이 기기의 날짜를 확인하세요.',
  'No request is waiting for this key. Start again.':
    '이 키를 기다리는 요청이 없습니다. 처음부터 다시 시작하세요.',
  'There is no licence on this device. Activate one first.':
    '이 기기에 라이선스가 없습니다. 먼저 활성화하세요.',
  'This device has a licence already. Deactivate that one first.':
    '이 기기에 이미 라이선스가 있습니다. 먼저 비활성화하세요.',
  'A deactivation is under way. Finish it first.': '비활성화가 진행 중입니다. 먼저 완료하세요.',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    '구매가 취소되었습니다. 결제했다면 판매자에게 키를 요청하세요.',
  'Licences need a secure page. Open it with https, or on localhost.':
    '라이선스에는 보안 페이지가 필요합니다. https 또는 localhost로 여세요.',
  'The checkout has no web address. Tell the seller.':
    '결제 페이지의 웹 주소가 없습니다. 판매자에게 알려 주세요.',
  'The licence was stored by a newer version of this page. Load that version.':
    '라이선스가 이 페이지의 더 새로운 버전에서 저장되었습니다. 그 버전을 불러오세요.',
  'The browser cannot store the licence. Allow this site to keep data.':
    '브라우저가 라이선스를 저장할 수 없습니다. 이 사이트의 데이터 저장을 허용하세요.',
  'This licence key is not known. Check it against your receipt.':
    '알 수 없는 라이선스 키입니다. 영수증과 비교해 보세요.',
  'This licence key is for another product. Use the key for this one.':
    '다른 제품의 라이선스 키입니다. 이 제품의 키를 사용하세요.',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    '이 라이선스는 다른 기기에서 사용 중입니다. 그 기기에서 비활성화하거나 판매자에게 해제를 요청하세요.',
  'This licence has expired. Ask the seller to extend it.':
    '이 라이선스는 만료되었습니다. 판매자에게 연장을 요청하세요.',
  'This licence has been revoked. Contact the seller.':
    '이 라이선스는 철회되었습니다. 판매자에게 문의하세요.',
  'This licence was released from this device. Activate it again to use it here.':
    '이 라이선스는 이 기기에서 해제되었습니다. 여기서 사용하려면 다시 활성화하세요.',
  'This request has been used already. Start again on the device, to make a new one.':
    '이미 사용된 요청입니다. 기기에서 다시 시작하여 새로 만드세요.',
  'This request is damaged or incomplete. Scan or copy it again.':
    '요청이 손상되었거나 불완전합니다. 다시 스캔하거나 복사하세요.',
  'This purchase has expired. If you paid, ask the seller for your key.':
    '이 구매는 만료되었습니다. 결제했다면 판매자에게 키를 요청하세요.',
  'There were too many requests. Try again in a minute.':
    '요청이 너무 많습니다. 1분 후에 다시 시도하세요.',
};
