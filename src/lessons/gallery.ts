// Small, whole projects. Each can run again: what may happen only once stands behind a check.

export interface GalleryExample {
  title: string;
  summary: string;
  code: string;
  /** The answer of the first run, as `.cases` files write it. */
  result: string;
}

export const GALLERY: GalleryExample[] = [
  {
    title: 'To-do list',
    summary: 'A typed root, and procedures as its API.',
    code: `if (!has_type('Todo')) {
    set_type('Todo', {id: '#', text: 'str<1:200>', done: 'bool'});
    set_type('App', {todos: '[Todo]'});
    .to_type('App');

    new_procedure('add', |text| {
        'Adds a to-do, and gives its id.';
        .todos.push(Todo{text:});
        .todos.last().id();
    });
    new_procedure('finish', |id| {
        'Ticks a to-do off.';
        Todo(id).done = true;
    });
    new_procedure('still_open', || .todos.filter(|todo| !todo.done));
};

finish(add('Water the plants'));
add('Fix the gate');

still_open();
`,
    result: '[{"id": 3, "text": "Fix the gate", "done": false}]',
  },
  {
    title: 'Library',
    summary: 'Books, shelves and subjects, held together by relations.',
    code: `if (!has_type('Book')) {
    new_type('Book');
    set_type('Shelf', {label: 'str', books: '{Book}'});
    set_type('Subject', {name: 'str', books: '{Book}'});
    set_type('Book', {title: 'str', shelf: 'Shelf?', subjects: '{Subject}'});
    mod_type('Book', 'rel', 'shelf', 'books');
    mod_type('Book', 'rel', 'subjects', 'books');
};

.shelves = {window: Shelf{label: 'window'}, attic: Shelf{label: 'attic'}};
.subjects = {sea: Subject{name: 'sea'}, travel: Subject{name: 'travel'}};

shelve = |title, shelf, subjects| {
    book = Book{title:};
    // Adding it to a stored set stores it, and sets book.shelf.
    .shelves[shelf].books.add(book);
    subjects.each(|name| book.subjects.add(.subjects[name]));
};
shelve('Moby-Dick', 'attic', ['sea']);
shelve('Treasure Island', 'window', ['sea', 'travel']);
shelve("Gulliver's Travels", 'window', ['travel']);

// Which books about the sea stand by the window?
(.subjects.sea.books & .shelves.window.books).map(|book| book.title);
`,
    result: '["Treasure Island"]',
  },
  {
    title: 'Chat',
    summary: 'Channels with a history, and rooms that push each message.',
    code: `// Open the Events panel, join the room "general", and run this again.
if (!has_type('Channel')) {
    set_type('Message', {from: 'str<1:30>', text: 'str<1:500>', at: 'datetime'});
    set_type('Channel', {
        room: 'room',
        history: '[Message]',
        say: |channel, from, text| {
            message = Message{from:, text:};
            if (channel.history.push(message) > 100) channel.history.shift();
            channel.room.emit('message', message);
        },
    });
    .general = Channel{};
    .general.room.set_name('general');
};

.general.say('kitchen', 'Lunch is ready');
.general.say('workshop', 'On my way');

.general.history[-2:].map(|message| \`{message.from}: {message.text}\`);
`,
    result: '["kitchen: Lunch is ready", "workshop: On my way"]',
  },
  {
    title: 'Sensor feed',
    summary: 'A task that takes a reading every minute, and keeps the last hour.',
    code: `// Jump ahead with the clock under Tasks in the Explorer, then run this again.
if (!has_type('Sensor')) {
    set_type('Sensor', {
        readings: '[float]',
        record: |sensor, celsius| {
            if (sensor.readings.push(celsius) > 60) sensor.readings.shift();
        },
        average: |sensor| round(sensor.readings.sum() / sensor.readings.len(), 1),
    });
    .greenhouse = Sensor{readings: [20.5, 21.0, 22.5]};

    task(datetime().move('minutes', 1), |t, sensor| {
        t.again_in('minutes', 1);
        sensor.record(sensor.readings.last() + rand() - 0.5);
    }, [.greenhouse]);
};

{count: .greenhouse.readings.len(), average: .greenhouse.average()};
`,
    result: '{"count": 3, "average": 21.3}',
  },
  {
    title: 'Web shop',
    summary: 'Orders with an enum for their status, shown through an anonymous type.',
    code: `if (!has_type('Order')) {
    set_enum('Status', {OPEN: 0, PAID: 1, SHIPPED: 2});
    set_type('Product', {name: 'str', cents: 'pint', stock: 'uint'});
    set_type('Line', {product: 'Product', count: 'pint'});
    set_type('Order', {
        status: 'Status',
        lines: '[Line]',
        put: |order, product, count| {
            assert(product.stock >= count, \`not enough {product.name}\`);
            order.lines.push(Line{product:, count:});
            product.stock -= count;
        },
    });
};

.tea = Product{name: 'tea', cents: 350, stock: 10};
.jam = Product{name: 'jam', cents: 420, stock: 2};

.order = Order{};
.order.put(.tea, 3);
.order.put(.jam, 1);
.order.status = Status{PAID};

// The * shows a member by its name.
.order.wrap(&{
    status: '*enum',
    items: |order| order.lines.map(|line| \`{line.count} x {line.product.name}\`),
    cents: |order| order.lines.sum(|line| line.count * line.product.cents),
});
`,
    result: '{"status": "PAID", "items": ["3 x tea", "1 x jam"], "cents": 1470}',
  },
  {
    title: 'Ledger',
    summary: 'Transfers that check first, because there is no rollback.',
    code: `if (!has_type('Account')) {
    set_type('Account', {cents: 'uint'});
    set_type('Ledger', {accounts: 'thing<Account>', journal: '[str]'});
    .to_type('Ledger');

    new_procedure('transfer', |from, to, cents| {
        'Moves money, or changes nothing.';
        source = .accounts[from];
        target = .accounts[to];
        if (cents <= 0 || cents > source.cents) raise(value_err('not enough money'));

        source.cents -= cents;
        target.cents += cents;
        .journal.push(\`{cents} from {from} to {to}\`);
    });
};

.accounts.savings = Account{cents: 5000};
.accounts.holiday = Account{};

transfer('savings', 'holiday', 1200);
refused = try(transfer('holiday', 'savings', 9999));

[.accounts.vmap(|account| account.cents), refused.msg()];
`,
    result: '[{"savings": 3800, "holiday": 1200}, "not enough money"]',
  },
  {
    title: 'Room bookings',
    summary: 'Overlapping time slots, across time zones.',
    code: `if (!has_type('Booking')) {
    set_type('Booking', {what: 'str', from: 'datetime', until: 'datetime'});

    new_procedure('book', |what, from, minutes| {
        'Books the room, unless it is taken.';
        until = from.move('minutes', minutes);
        clash = .bookings.find(|b| b.from < until && from < b.until);
        if (clash) return \`{what} clashes with {clash.what}\`;

        .bookings.push(Booking{what:, from:, until:});
        \`{what} at {from.to('Europe/Amsterdam').format('%H:%M %Z')}\`;
    });
};

.bookings = [];
[
    book('planning', datetime(2030, 1, 14, 15, 0, 'Europe/Amsterdam'), 60),
    book('review', datetime(2030, 1, 14, 9, 30, 'America/New_York'), 30),
    book('demo', datetime(2030, 1, 14, 17, 0, 'Asia/Tokyo'), 45),
];
`,
    result: '["planning at 15:00 CET", "review clashes with planning", "demo at 09:00 CET"]',
  },
  {
    title: 'Route finder',
    summary: 'A graph as a type related to itself, searched breadth first.',
    code: `if (!has_type('Stop')) {
    set_type('Stop', {name: 'str', next: '{Stop}'});
    // A set related to itself: every link goes both ways.
    mod_type('Stop', 'rel', 'next', 'next');

    new_procedure('hops', |from, to| {
        'The least number of rides between two stops, or nil.';
        seen = set(.stops[from]);
        edge = set(.stops[from]);
        for (rides in range(.stops.len())) {
            if (edge.has(.stops[to])) return rides;
            edge = edge.reduce(|all, stop| all | stop.next, set()) - seen;
            seen |= edge;
        };
    });
};

.stops = {};
for (name in ['harbour', 'market', 'station', 'park', 'island']) {
    .stops[name] = Stop{name:};
};
for (link in [['harbour', 'market'], ['market', 'station'], ['station', 'park']]) {
    .stops[link[0]].next.add(.stops[link[1]]);
};

{to_park: hops('harbour', 'park'), to_island: hops('harbour', 'island')};
`,
    result: '{"to_park": 3, "to_island": null}',
  },
];
