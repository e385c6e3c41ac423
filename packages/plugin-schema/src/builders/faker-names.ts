/** Modules and methods that faker has renamed, and that schemas in use still name. */
export const OLD_FAKER_NAMES: Readonly<Record<string, string>> = {
  name: 'person',
  address: 'location',
  'name.findName': 'person.fullName',
  'company.companyName': 'company.name',
  'internet.userName': 'internet.username',
  'phone.phoneNumber': 'phone.number',
  'random.uuid': 'string.uuid',
  'random.number': 'number.int',
  'random.word': 'word.sample',
  'random.arrayElement': 'helpers.arrayElement',
  'datatype.uuid': 'string.uuid',
  'datatype.number': 'number.int',
  'datatype.float': 'number.float',
};
