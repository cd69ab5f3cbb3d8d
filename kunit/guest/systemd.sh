# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Hands the guest to systemd, which runs /job and powers off.

: >/etc/machine-id
echo ID=test >/etc/os-release
echo lcd-guest >/etc/hostname
printf '%s\n' root:x:0:0::/:/bin/sh member:x:1000:100::/:/bin/sh >/etc/passwd
printf '%s\n' root:x:0: users:x:100: lcd:x:101:member >/etc/group
mkdir -p /run /var
/usr/sbin/depmod 2>/dev/null
# BusyBox's shell would prefer its own programs to Debian's.
ln -sf /usr/bin/dash /bin/sh

cat >/etc/systemd/system/job.service <<'UNIT'
[Unit]
DefaultDependencies=no
Wants=systemd-udevd.service systemd-udev-trigger.service systemd-journald.service
After=systemd-udevd.service systemd-udev-trigger.service
SuccessAction=poweroff-force
FailureAction=poweroff-force

[Service]
Type=oneshot
Environment=PATH=/usr/sbin:/usr/bin:/sbin:/bin
ExecStart=/bin/sh /job
UNIT
# The rest of a boot would take minutes here, and has no bearing on the display.
for target in sysinit basic; do
	printf '[Unit]\nDefaultDependencies=no\n' >/etc/systemd/system/$target.target
	rm -rf /usr/lib/systemd/system/$target.target.wants
done
exec /usr/lib/systemd/systemd --unit=job.service --show-status=no
