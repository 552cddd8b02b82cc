import { isCommonPassword } from './common-passwords';

test.each([
  'password',
  'PassWord',
  '12345678',
  'P@ssw0rd',
  'iloveyou',
  'ｐａｓｓｗｏｒｄ',
  '00000000',
  '87654321',
  'abcdefgh',
  'xq1xq1xq1',
  'passwordpassword',
  '        ',
])('"%s" is common', (password) => expect(isCommonPassword(password)).toBe(true));

test.each(['correct horse battery', 'kT9#vq2m', 'a password of my own', '조직의 비밀번호입니다'])(
  '"%s" is not common',
  (password) => expect(isCommonPassword(password)).toBe(false),
);
