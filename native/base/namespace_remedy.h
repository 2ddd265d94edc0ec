/* What to tell a user who may make no namespace. */
#ifndef ALOGFS_NAMESPACE_REMEDY_H
#define ALOGFS_NAMESPACE_REMEDY_H

#define NAMESPACE_REMEDY                                                                              \
	"Run as root, or have root allow user namespaces with sysctl: user.max_user_namespaces above 0, " \
	"kernel.unprivileged_userns_clone=1 (Debian), kernel.apparmor_restrict_unprivileged_userns=0 "    \
	"(Ubuntu). A container needs: --cap-add SYS_ADMIN --security-opt apparmor=unconfined."

#endif
