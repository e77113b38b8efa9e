# Finland's fourteen type consumers: activities, fuses and energies from Mutanen, Lummi and Järventausta (2019).
format: 1
name: Finnish fourteen (illustrative)
simulated: true
timezone: Europe/Helsinki
holidays: FI
reference_year: 2018
types:
  1: {name: Summer cabin, name_fi: Kesämökki, name_sv: Sommarstuga, annual_kwh: 1000, fuse: 3x25, match: {activity: cabin}}
  2: {name: "Apartment, 1-phase", name_fi: "Kerrostaloasunto, 1-vaihe", name_sv: "Höghusbostad, 1-fas", annual_kwh: 1500, fuse: 1x25, match: {activity: apartment}}
  3: {name: "Apartment, 3-phase", name_fi: "Kerrostaloasunto, 3-vaihe", name_sv: "Höghusbostad, 3-fas", annual_kwh: 2500, fuse: 3x25, match: {activity: apartment}}
  4: {name: "House, no electric heating", name_fi: "Pientalo, ei sähkölämmitystä", name_sv: "Småhus utan elvärme", annual_kwh: 5000, fuse: 3x25, match: {activity: house}}
  5: {name: "Efficient house, electric heating", name_fi: "Energiatehokas sähkölämmitystalo", name_sv: Energieffektivt hus med elvärme, annual_kwh: 10000, fuse: 3x25, match: {activity: efficient-house}}
  6: {name: "House, direct heating", name_fi: "Pientalo, suora sähkölämmitys", name_sv: "Småhus, direkt elvärme", annual_kwh: 16000, fuse: 3x25, match: {activity: direct-heating}}
  7: {name: "House, storage heating", name_fi: "Pientalo, varaava sähkölämmitys", name_sv: "Småhus, ackumulerande elvärme", annual_kwh: 19000, fuse: 3x25, match: {activity: storage-heating}}
  8: {name: Outdoor lighting, name_fi: Ulkovalaistus, name_sv: Utomhusbelysning, annual_kwh: 34000, fuse: 3x35, match: {activity: lighting}}
  9: {name: Cattle farm, name_fi: Karjatila, name_sv: Boskapsgård, annual_kwh: 42000, fuse: 3x35, match: {activity: cattle-farm}}
  10: {name: "Business, short hours", name_fi: "Palvelu, lyhyt aukioloaika", name_sv: "Service, kort öppettid", annual_kwh: 50000, fuse: 3x63, match: {activity: business}}
  11: {name: "Small industry, one shift", name_fi: "Pienteollisuus, yksi vuoro", name_sv: "Småindustri, ett skift", annual_kwh: 180000, fuse: 3x160, match: {activity: industry}}
  12: {name: "Business, long hours", name_fi: "Palvelu, pitkä aukioloaika", name_sv: "Service, lång öppettid", annual_kwh: 600000, fuse: 3x400, match: {activity: business}}
  13: {name: "Medium voltage, one shift", name_fi: "Keskijännite, yksi vuoro", name_sv: "Mellanspänning, ett skift", annual_kwh: 1000000, voltage: medium, match: {activity: industry}}
  14: {name: "Medium voltage, three shifts", name_fi: "Keskijännite, kolme vuoroa", name_sv: "Mellanspänning, tre skift", annual_kwh: 6000000, voltage: medium, match: {activity: industry}}
