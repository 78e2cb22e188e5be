// Russian. Made by a language model.
export default {
  // The map
  Map: 'Карта',
  'Zoom in': 'Приблизить',
  'Zoom out': 'Отдалить',
  Close: 'Закрыть',
  'Turn north up': 'Повернуть на север',
  'Full screen': 'Во весь экран',
  'Leave full screen': 'Выйти из полноэкранного режима',
  Basemap: 'Базовая карта',
  Layers: 'Слои',
  'Show in 2D': 'Показать в 2D',
  'Show in 3D': 'Показать в 3D',
  'Use Ctrl + scroll to zoom the map': 'Чтобы изменить масштаб, прокручивайте с нажатой Ctrl',
  'Use ⌘ + scroll to zoom the map': 'Чтобы изменить масштаб, прокручивайте с нажатой ⌘',
  'Use two fingers to move the map': 'Перемещайте карту двумя пальцами',
  'This map loads content from {hosts}, which will see your IP address.':
    'Карта загружает данные с {hosts}. Туда будет передан ваш IP-адрес.',
  'Load the map': 'Загрузить карту',
  'Loading {name}: {amount}': 'Загрузка {name}: {amount}',
  'Reading {name}: {amount}': 'Чтение {name}: {amount}',
  Stop: 'Остановить',
  'The data is stale: it is from {time}. Trying again.':
    'Данные устарели (обновлены: {time}). Повторяем попытку.',
  'Zoom in to see {name}.': 'Приблизьте карту, чтобы увидеть {name}.',
  'this layer': 'этот слой',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    'Видеокарта остановила 3D-вид, поэтому карта пока плоская.',
  Marker: 'Метка',
  Markers: 'Метки',
  'More markers': 'Другие метки',
  'Cluster of {count} markers': {
    one: 'Группа: {count} метка',
    few: 'Группа: {count} метки',
    many: 'Группа: {count} меток',
    other: 'Группа: {count} метки',
  },
  Details: 'Подробности',
  'Follow again': 'Снова следовать',
  'Previous stop': 'Предыдущая остановка',
  'Next stop': 'Следующая остановка',
  'Play the tour': 'Начать тур',
  'Pause the tour': 'Приостановить тур',

  // Panels
  Legend: 'Легенда',
  Other: 'Прочее',
  'No data': 'Нет данных',
  All: 'Все',
  'Under {high}': 'Менее {high}',
  '{low} or more': '{low} и более',
  '{low} to {high}': 'От {low} до {high}',
  '{count} of {total}': '{count} из {total}',
  Search: 'Поиск',
  'Search {name}': 'Поиск: {name}',
  'Search to see more.': 'Остальное можно найти поиском.',
  'Nothing matches.': 'Совпадений нет.',
  Yes: 'Да',
  No: 'Нет',
  Clear: 'Сбросить',
  Play: 'Пуск',
  Pause: 'Пауза',
  '{name}, from': '{name}, от',
  '{name}, to': '{name}, до',
  List: 'Список',
  'There is nothing to list.': 'Список пуст.',
  'Nothing is in view.': 'В видимой области ничего нет.',
  'Show {name} on the map': 'Показать на карте: {name}',
  'Near me': 'Рядом со мной',
  Region: 'Регион',
  'Results: {count}': 'Результатов: {count}',
  'Searching…': 'Идёт поиск…',
  'Press Enter to search for an address.': 'Нажмите Enter, чтобы найти адрес.',
  'Nothing was found.': 'Ничего не найдено.',
  'The search is not available. Try again.': 'Поиск недоступен. Повторите попытку.',
  'Allow the map to search for addresses.': 'Разрешите карте искать адреса.',
  'Chosen position': 'Выбранное место',
  'Tap the map to choose a place.': 'Нажмите на карту, чтобы выбрать место.',
  'Choose the middle of the map': 'Выбрать центр карты',
  'Use my location': 'Использовать моё местоположение',
  'Choose a place on the map.': 'Выберите место на карте.',
  Elevation: 'Высота',
  Distance: 'Расстояние',
  Ascent: 'Подъём',
  Descent: 'Спуск',
  Highest: 'Высшая точка',
  Time: 'Время',
  'This track has no heights.': 'В этом треке нет высот.',
  'There is no track to show.': 'Нет трека для показа.',

  // Location and fences
  'Show my location': 'Показать моё местоположение',
  'This site may not see your location. Allow it in the settings of your browser.':
    'У сайта нет доступа к вашему местоположению. Разрешите его в настройках браузера.',
  'Your location is not available. Check that location services are on.':
    'Местоположение недоступно. Проверьте, включена ли геолокация.',
  'Finding your location took too long. Try again with a clear view of the sky.':
    'Определение местоположения заняло слишком много времени. Повторите под открытым небом.',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    'Этой странице запрещено запрашивать местоположение. Её владелец должен разрешить geolocation в Permissions-Policy и во всех фреймах вокруг неё.',
  'Your location is only available to pages on https.':
    'Местоположение доступно только страницам на https.',
  'You entered {fence}': 'Вы вошли в зону {fence}',
  '{subject} entered {fence}': '{subject}: вход в зону {fence}',
  'You left {fence}': 'Вы покинули зону {fence}',
  '{subject} left {fence}': '{subject}: выход из зоны {fence}',
  'You are staying in {fence}': 'Вы находитесь в зоне {fence}',
  '{subject} is staying in {fence}': '{subject} находится в зоне {fence}',
  'You passed through {fence}': 'Вы пересекли зону {fence}',
  '{subject} passed through {fence}': '{subject}: пересечение зоны {fence}',
  'This site cannot show notifications.': 'Этот сайт не может показывать уведомления.',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    'Не удаётся сохранить зоны: хранилище браузера заполнено или заблокировано.',

  // Drawing
  'Drawing tools': 'Инструменты рисования',
  Editing: 'Правка',
  'Draw a point': 'Поставить точку',
  'Draw a line': 'Нарисовать линию',
  'Draw a polygon': 'Нарисовать многоугольник',
  'Draw a rectangle': 'Нарисовать прямоугольник',
  'Draw a circle': 'Нарисовать круг',
  'Draw freehand': 'Рисовать от руки',
  'Cut a hole': 'Вырезать отверстие',
  Undo: 'Отменить',
  Redo: 'Повторить',
  Combine: 'Объединить',
  'Split up': 'Разделить',
  Delete: 'Удалить',
  Finish: 'Готово',
  Cancel: 'Отмена',
  Point: 'Точка',
  Line: 'Линия',
  Polygon: 'Многоугольник',
  Rectangle: 'Прямоугольник',
  Circle: 'Круг',
  'Group of shapes': 'Группа фигур',
  '{count} shapes': {
    one: '{count} фигура',
    few: '{count} фигуры',
    many: '{count} фигур',
    other: '{count} фигуры',
  },
  'Length {length}': 'Длина {length}',
  'Perimeter {length}': 'Периметр {length}',
  'Radius {length}': 'Радиус {length}',
  'Area {area}': 'Площадь {area}',
  'Choose a place for the point.': 'Выберите место для точки.',
  'Choose a corner, or drag.': 'Выберите угол или потяните.',
  'Choose the opposite corner.': 'Выберите противоположный угол.',
  'Choose the centre, or drag from it.': 'Выберите центр или потяните от него.',
  'Choose a place on the rim.': 'Выберите точку на окружности.',
  'Drag to draw.': 'Потяните, чтобы рисовать.',
  'Choose the first point.': 'Выберите первую точку.',
  'Choose the next point.': 'Выберите следующую точку.',
  'Add points, or choose the first one to finish.':
    'Добавляйте точки или выберите первую, чтобы завершить.',
  'Add points, or choose the last one to finish.':
    'Добавляйте точки или выберите последнюю, чтобы завершить.',
  'Start the hole inside a polygon.': 'Начните отверстие внутри многоугольника.',
  'Added: {shape}.': 'Добавлено: {shape}.',
  'Moved: {shape}.': 'Перемещено: {shape}.',
  'Changed: {shape}.': 'Изменено: {shape}.',
  'Deleted: {shape}.': 'Удалено: {shape}.',
  'Selected: {shape}.': 'Выбрано: {shape}.',
  'Combined.': 'Объединено.',
  'Split up.': 'Разделено.',
  'Undone.': 'Действие отменено.',
  'Redone.': 'Действие повторено.',
  'Point {number}, at latitude {lat}, longitude {lon}.':
    'Точка {number}, широта {lat}, долгота {lon}.',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    'Вершина {number} из {count}, широта {lat}, долгота {lon}.',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N и P выбирают следующую и предыдущую фигуру. Стрелки перемещают её, Enter открывает правку.',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N и P выбирают вершину. Стрелки перемещают её, I вставляет новую, Delete удаляет.',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    'Стрелки перемещают прицел. Пробел ставит точку, Enter завершает, Escape отменяет.',
  'Select a vertex that has an edge after it.': 'Выберите вершину, за которой идёт сторона.',
  'A rectangle or a circle keeps all its vertices.':
    'Прямоугольник и круг сохраняют все свои вершины.',
  'Only one shape is allowed.': 'Допускается только одна фигура.',
  'At most {count} shapes are allowed.': {
    one: 'Допускается не более {count} фигуры.',
    few: 'Допускается не более {count} фигур.',
    many: 'Допускается не более {count} фигур.',
    other: 'Допускается не более {count} фигуры.',
  },
  'A hole must lie inside the outline, and cross no edge.':
    'Отверстие должно лежать внутри контура и не пересекать его стороны.',
  'The outline must enclose an area, and must not cross itself.':
    'Контур должен охватывать область и не пересекать сам себя.',
  'A line needs two different points.': 'Для линии нужны две разные точки.',
  'The area must be at least {area}.': 'Площадь должна быть не меньше {area}.',
  'The area must be at most {area}.': 'Площадь должна быть не больше {area}.',
  'Stay inside the marked boundary.': 'Не выходите за отмеченную границу.',
  'This shape is not allowed.': 'Такая фигура не допускается.',
  'The feature has no geometry.': 'У объекта нет геометрии.',
  '{count} of {total} shapes were left out. {reason}':
    'Пропущено фигур: {count} из {total}. {reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    'Сохранённый рисунок не загрузился, поэтому отправить этот нельзя.',
  'Draw a shape on the map.': 'Нарисуйте фигуру на карте.',

  // Offline areas
  'Offline areas': 'Офлайн-области',
  'Saved areas': 'Сохранённые области',
  'Name of the area': 'Название области',
  'Area {number}': 'Область {number}',
  'Save this area': 'Сохранить область',
  'Estimating…': 'Идёт оценка…',
  '{tiles} tiles, about {size}': {
    one: '{tiles} тайл, около {size}',
    few: '{tiles} тайла, около {size}',
    many: '{tiles} тайлов, около {size}',
    other: '{tiles} тайла, около {size}',
  },
  '{loaded} of {total} tiles': 'Тайлов: {loaded} из {total}',
  'This area is too large. Zoom in to save it.':
    'Область слишком велика. Приблизьте карту, чтобы сохранить её.',
  Incomplete: 'Не завершено',
  Keep: 'Оставить',
  'Cancelled.': 'Отменено.',
  'Saving “{name}”': 'Сохранение «{name}»',
  'Saved “{name}”.': 'Область «{name}» сохранена.',
  'Refresh “{name}”': 'Обновить «{name}»',
  'Resume “{name}”': 'Продолжить «{name}»',
  'Delete “{name}”': 'Удалить «{name}»',
  'Delete “{name}”?': 'Удалить «{name}»?',
  'Deleted “{name}”.': 'Область «{name}» удалена.',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    'Хранилище сайта заполнено. Удалите сохранённую область или сохраните меньшую.',

  // Licences
  Licence: 'Лицензия',
  'Licence key': 'Лицензионный ключ',
  'Your licence key': 'Ваш лицензионный ключ',
  Activate: 'Активировать',
  'Buy a licence': 'Купить лицензию',
  'Check again': 'Проверить снова',
  'Renew now': 'Обновить сейчас',
  'Deactivate…': 'Деактивировать…',
  Deactivate: 'Деактивировать',
  'Keep it': 'Оставить',
  'Try online': 'Попробовать онлайн',
  'Open the checkout': 'Перейти к оплате',
  'No camera?': 'Нет камеры?',
  Request: 'Запрос',
  'Key from the phone': 'Ключ с телефона',
  'QR code of the request': 'QR-код запроса',
  'QR code of the checkout': 'QR-код оплаты',
  'One moment…': 'Минуту…',
  'Waiting for the payment…': 'Ожидание оплаты…',
  'Contacting the licence server…': 'Связь с сервером лицензий…',
  '{name} needs a licence for “{product}”.': 'Для {name} нужна лицензия на «{product}».',
  'Enter your licence key, or buy a licence.': 'Введите лицензионный ключ или купите лицензию.',
  'Active on this device.': 'Активна на этом устройстве.',
  'It is valid until {date}.': 'Срок действия: до {date}',
  'Connect to the internet before {date} to keep using it.':
    'Подключитесь к интернету до {date}, чтобы пользоваться ею дальше.',
  'Keep it: you need it to move the licence to another device.':
    'Сохраните его: он нужен для переноса лицензии на другое устройство.',
  'The licence is free for another device.': 'Лицензия свободна для другого устройства.',
  'The licence has been revoked.': 'Лицензия отозвана.',
  'The licence has expired.': 'Срок лицензии истёк.',
  'The licence could not be renewed in time.': 'Лицензию не удалось обновить вовремя.',
  'The licence is overdue for renewal.': 'Срок обновления лицензии прошёл.',
  'The licence stops working here at once, and can then be activated on another device.':
    'Лицензия сразу перестанет работать здесь, после чего её можно активировать на другом устройстве.',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    'Лицензия здесь больше не работает. Чтобы освободить её для другого устройства, отсканируйте этот код телефоном.',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    'Сервер лицензий недоступен. Отсканируйте этот код телефоном и введите показанный ключ.',
  'Open {address} on another device, and paste this:':
    'Откройте {address} на другом устройстве и вставьте это:',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    'Оплатите здесь или отсканируйте код, чтобы оплатить с телефона. Лицензия активируется сама.',
  'The licence server cannot be reached. Check the connection and try again.':
    'Сервер лицензий недоступен. Проверьте соединение и повторите попытку.',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    'Сервер лицензий недоступен. Чтобы завершить, отсканируйте код телефоном.',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    'Это не лицензионный ключ. Ключ выглядит так: 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    'В ключе с телефона 20 букв и цифр. Проверьте введённое.',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    'Этот ключ не подходит к запросу этого устройства. Проверьте его или отсканируйте код снова.',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    'Ответ сервера лицензий здесь недействителен. Продавцу следует проверить открытый ключ.',
  'The licence seems to have expired already. Check the date on this device.':
    'Похоже, срок лицензии уже истёк. Проверьте дату на устройстве.',
  'No request is waiting for this key. Start again.':
    'Нет запроса, который ждёт этот ключ. Начните заново.',
  'There is no licence on this device. Activate one first.':
    'На этом устройстве нет лицензии. Сначала активируйте её.',
  'This device has a licence already. Deactivate that one first.':
    'На этом устройстве уже есть лицензия. Сначала деактивируйте её.',
  'A deactivation is under way. Finish it first.': 'Идёт деактивация. Сначала завершите её.',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    'Покупка отменена. Если вы заплатили, запросите ключ у продавца.',
  'Licences need a secure page. Open it with https, or on localhost.':
    'Для лицензий нужна защищённая страница. Откройте её по https или на localhost.',
  'The checkout has no web address. Tell the seller.':
    'У страницы оплаты нет веб-адреса. Сообщите продавцу.',
  'The licence was stored by a newer version of this page. Load that version.':
    'Лицензия сохранена более новой версией этой страницы. Загрузите ту версию.',
  'The browser cannot store the licence. Allow this site to keep data.':
    'Браузер не может сохранить лицензию. Разрешите сайту хранить данные.',
  'This licence key is not known. Check it against your receipt.':
    'Этот лицензионный ключ неизвестен. Сверьте его с чеком.',
  'This licence key is for another product. Use the key for this one.':
    'Это ключ от другого продукта. Используйте ключ от этого.',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    'Лицензия используется на другом устройстве. Деактивируйте её там или попросите продавца освободить её.',
  'This licence has expired. Ask the seller to extend it.':
    'Срок этой лицензии истёк. Попросите продавца продлить её.',
  'This licence has been revoked. Contact the seller.':
    'Эта лицензия отозвана. Свяжитесь с продавцом.',
  'This licence was released from this device. Activate it again to use it here.':
    'Лицензия отвязана от этого устройства. Чтобы пользоваться ею здесь, активируйте её снова.',
  'This request has been used already. Start again on the device, to make a new one.':
    'Этот запрос уже использован. Начните заново на устройстве, чтобы создать новый.',
  'This request is damaged or incomplete. Scan or copy it again.':
    'Запрос повреждён или неполон. Отсканируйте или скопируйте его снова.',
  'This purchase has expired. If you paid, ask the seller for your key.':
    'Срок этой покупки истёк. Если вы заплатили, запросите ключ у продавца.',
  'There were too many requests. Try again in a minute.':
    'Слишком много запросов. Повторите через минуту.',
};
