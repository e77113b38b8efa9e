# Load categories for 'tariffi decompose'. Edit a copy, and name it with --categories.
#
# controllable   whether the load can be moved in time
# appliances     column names in the --train file, without their unit
# power_factor   lowest and highest; gives reactive power where none was measured
# share_pct      lowest and highest share of the load; used only when no home is sub-metered
#
# The six categories follow the published method. The ranges of power factors and of shares are
# Tariffi's own assumptions: replace them with local figures where there are any.
format: 1

categories:
  ctim1:
    name: Constant-torque motors
    name_fi: Vakiomomenttimoottorit
    name_sv: Motorer med konstant moment
    controllable: true
    power_factor: [0.70, 0.90]
    share_pct: [5, 30]
    appliances: [hvac, heat_pump, air_conditioner, dish_washer, tumble_dryer, washing_machine, washer_dryer,
                 vacuum, vacuum_cleaner]
  qtim1:
    name: Cold appliances
    name_fi: Kylmälaitteet
    name_sv: Kyl- och frysapparater
    controllable: true
    power_factor: [0.70, 0.90]
    share_pct: [4, 16]
    appliances: [chest_freezer, fridge_freezer, refrigerator, fridge, upright_freezer, freezer]
  rc:
    name: Water and space heating
    name_fi: Veden ja tilojen lämmitys
    name_sv: Varmvatten och uppvärmning
    controllable: true
    power_factor: [1, 1]
    share_pct: [2, 25]
    appliances: [water_heater, deswh, e_inst, electric_shower, shower, storage_heater, storage_heaters,
                 space_heating, other_electric_space_heating]
  ruc:
    name: Cooking and other heat
    name_fi: Ruoanlaitto ja muu lämpö
    name_sv: Matlagning och annan värme
    controllable: false
    power_factor: [1, 1]
    share_pct: [5, 30]
    appliances: [iron, hob, oven, kettle, toaster, small_cooking_group, sauna]
  smps:
    name: Electronics
    name_fi: Elektroniikka
    name_sv: Elektronik
    controllable: false
    power_factor: [0.88, 0.99]
    share_pct: [10, 35]
    appliances: [answer_machine, cassette_cd_player, clock, cordless_telephone, hi_fi, fax, personal_computer,
                 printer, tv, tv_1, tv_2, tv_3, vcr_dvd, tv_receiver_box, router, microwave]
  lighting:
    name: Lighting
    name_fi: Valaistus
    name_sv: Belysning
    controllable: false
    power_factor: [0.85, 1]
    share_pct: [3, 30]
    appliances: [lighting, lights]

# Appliances whose power factor differs from their category's.
power_factors:
  oven: [0.97, 1]
  vacuum: [0.90, 0.99]
  vacuum_cleaner: [0.90, 0.99]

# Circuits that feed several categories, in per cent.
circuits:
  living_room: {lighting: 50, smps: 50}

# Of load that no appliance column explains.
unknown_power_factor: [0.90, 1]

# The controllable share of the load when no home is sub-metered: the method's range for British homes.
controllable_pct: [15, 50]

# Columns of the --train file to pass over.
ignore: [residents]
