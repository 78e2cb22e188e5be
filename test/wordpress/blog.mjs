// A WordPress from Debian's packages, with a database of its own, in a temporary folder.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { canInstall, installPackages } from '../../scripts/debian.mjs';
import { startServer } from '../../scripts/static-server.mjs';

const PACKAGES = [
  'php-cli',
  'php-mysql',
  'mariadb-server',
  'wordpress',
  'wordpress-theme-twentytwentythree',
];

export const PASSWORD = 'only-for-this-test';

async function until(isReady, what) {
  for (let tries = 0; !(await isReady()); tries++) {
    if (tries > 600) throw new Error(`${what} did not start.`);
    await sleep(100);
  }
}

export async function startBlog() {
  if (canInstall) installPackages(PACKAGES);
  if (!existsSync('/usr/share/wordpress'))
    throw new Error(`Install Debian's ${PACKAGES.join(', ')}.`);

  const folder = mkdtempSync(join(tmpdir(), 'geo-wordpress-'));
  const [site, socket] = [join(folder, 'site'), join(folder, 'socket')];
  const placeholder = await startServer({ folders: {} });
  const { origin } = placeholder;
  const children = [];
  const start = (command, parameters, env) =>
    children.push(
      spawn(command, parameters, {
        stdio: 'ignore',
        detached: true,
        env: { ...process.env, ...env },
      }),
    );

  /** Runs PHP inside WordPress, with `$input`, and gives what it prints. */
  const php = (code, input = null, prelude = '') =>
    execFileSync(
      'php',
      [
        '-r',
        `$_SERVER['HTTP_HOST'] = '${new URL(origin).host}'; ${prelude} require 'wp-load.php';
      require_once 'wp-admin/includes/admin.php'; $input = json_decode(file_get_contents('php://stdin'), true); ${code}`,
      ],
      { cwd: site, encoding: 'utf8', input: JSON.stringify(input) },
    );

  async function close() {
    for (const child of children.filter(({ exitCode }) => exitCode === null)) {
      process.kill(-child.pid, 'SIGKILL');
      await once(child, 'exit');
    }
    rmSync(folder, { recursive: true });
  }

  try {
    const database = ['--no-defaults', `--datadir=${folder}/data`, `--user=${userInfo().username}`];
    execFileSync('mariadb-install-db', [...database, '--auth-root-authentication-method=normal'], {
      stdio: 'ignore',
    });
    start('/usr/sbin/mariadbd', [...database, '--skip-networking', `--socket=${socket}`]);
    await until(() => existsSync(socket), 'MariaDB');

    execFileSync('sh', ['-c', 'mkdir "$0" && cp -rL /usr/share/wordpress/* "$0"', site]);
    const settings = {
      DB_NAME: 'test',
      DB_USER: 'root',
      DB_PASSWORD: '',
      DB_HOST: `localhost:${socket}`,
      DB_CHARSET: 'utf8mb4',
      WP_HOME: origin,
      WP_SITEURL: origin,
      WP_DEFAULT_THEME: 'twentytwentythree',
      FS_METHOD: 'direct',
      WP_HTTP_BLOCK_EXTERNAL: true,
      DISABLE_WP_CRON: true,
      WP_DEBUG: true,
      WP_DEBUG_DISPLAY: false,
      WP_DEBUG_LOG: join(folder, 'log'),
    };
    const defines = Object.entries(settings).map(
      ([name, value]) => `define('${name}', ${JSON.stringify(value)});`,
    );
    writeFileSync(
      join(site, 'wp-config.php'),
      `<?php ${defines.join('\n')} $table_prefix = 'wp_'; require_once ABSPATH . 'wp-settings.php';`,
    );
    writeFileSync(join(folder, 'log'), '');

    await placeholder.close();
    php(
      `add_filter('pre_wp_mail', '__return_true'); require 'wp-admin/includes/upgrade.php';
       wp_install('Test', 'admin', 'admin@example.test', false, '', '${PASSWORD}');
       update_option('show_avatars', 0); update_option('permalink_structure', '');
       wp_insert_user(['user_login' => 'author', 'user_pass' => '${PASSWORD}', 'role' => 'author']);`,
      null,
      `define('WP_INSTALLING', true);`,
    );
    start('php', ['-S', new URL(origin).host, '-t', site], { PHP_CLI_SERVER_WORKERS: '4' });
    await until(() => fetch(origin).catch(() => false), 'PHP');
  } catch (error) {
    await placeholder.close();
    await close();
    throw error;
  }
  return { origin, log: join(folder, 'log'), php, close };
}
